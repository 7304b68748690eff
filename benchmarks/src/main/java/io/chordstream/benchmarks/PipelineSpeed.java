package io.chordstream.benchmarks;

import io.chordstream.cli.Main;
import io.chordstream.cli.console.Console;
import io.chordstream.events.Retention;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.kafka.common.utils.Utils;

/**
 * The whole pipeline's throughput beside that of {@code analyze} on two threads, both warm, and then its latency. It has two
 * feature replicas, two decoders and one of each other service. Arguments: an audio file, and the number of tracks in
 * each measurement. Twice as many are first run to warm each program up. {@code analyze} is measured both before and
 * after the pipeline, since a shared machine's speed drifts.
 */
public final class PipelineSpeed {
    private static final int CORES = 2;
    private static final int LATENCY_TRACKS = 5;

    /** What a track took: wall time, and the CPU time of each process. */
    private record Cost(double seconds, Map<String, Double> cpuSeconds) {
        double cpu() {
            return cpuSeconds.values().stream().mapToDouble(Double::doubleValue).sum();
        }

        void print(String what) {
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.2f tracks/s, %.3f s of CPU a track; load average %.1f%n",
                    what,
                    1 / seconds,
                    cpu(),
                    ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
            cpuSeconds.forEach((process, time) -> System.out.printf(Locale.ROOT, "  %s %.3f s%n", process, time));
        }
    }

    private PipelineSpeed() {}

    public static void main(String[] args) throws Exception {
        Path file = Path.of(args[0]).toAbsolutePath();
        int tracks = Integer.parseInt(args[1]);
        byte[] audio = Files.readAllBytes(file);

        analyze(file, 2 * tracks);
        Cost before = measure(List.of(), tracks, () -> analyze(file, tracks));
        before.print("analyze, before");
        Cost piped;
        try (LocalPipeline pipeline = new LocalPipeline(Retention.DEFAULT)) {
            pipeline.add(
                    Map.of(),
                    "feature-service",
                    "feature-service",
                    "decoder-service",
                    "decoder-service",
                    "eval-service",
                    "training-service");
            pipeline.run(audio, 2 * tracks);
            piped = measure(pipeline.services(), tracks, () -> pipeline.run(audio, tracks));
            piped.print("pipeline");
            DescriptiveStatistics latency = new DescriptiveStatistics();
            while (latency.getN() < LATENCY_TRACKS) {
                pipeline.run(audio, 1).forEach(latency::addValue);
            }
            System.out.printf(Locale.ROOT, "Median latency of one track: %.2f s%n", latency.getPercentile(50));
        }
        Cost after = measure(List.of(), tracks, () -> analyze(file, tracks));
        after.print("analyze, after");
        System.out.printf(
                Locale.ROOT,
                "The pipeline has %.0f%% of analyze's throughput by the clock, and %.0f%% by CPU time.%n",
                100 * (before.seconds() + after.seconds()) / 2 / piped.seconds(),
                100 * (before.cpu() + after.cpu()) / 2 / piped.cpu());
    }

    /** This JVM holds the broker and the client, or else {@code analyze}. */
    private static Cost measure(List<LocalService> services, int tracks, Callable<?> work) throws Exception {
        Map<String, Double> before = cpuSeconds(services);
        long startNanos = System.nanoTime();
        work.call();
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        Map<String, Double> cpu = cpuSeconds(services);
        cpu.replaceAll((process, after) -> (after - before.getOrDefault(process, 0.0)) / tracks);
        return new Cost(seconds / tracks, cpu);
    }

    private static Map<String, Double> cpuSeconds(List<LocalService> services) {
        Map<String, Double> seconds = new TreeMap<>(Map.of("this JVM", cpuSeconds(ProcessHandle.current())));
        services.forEach(service -> seconds.merge(service.name(), cpuSeconds(service.process()), Double::sum));
        return seconds;
    }

    private static double cpuSeconds(ProcessHandle process) {
        return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    private static int analyze(Path file, int tracks) throws IOException {
        Path folder = Files.createTempDirectory("chordstream-benchmark");
        List<String> arguments =
                new ArrayList<>(List.of("analyze", "--format", "json", "--threads", String.valueOf(CORES)));
        for (int i = 0; i < tracks; i++) {
            arguments.add(Files.copy(file, folder.resolve(i + "-" + file.getFileName()))
                    .toString());
        }
        int status =
                Main.run(new Console(OutputStream.nullOutputStream(), System.err, 0), arguments.toArray(String[]::new));
        Utils.delete(folder.toFile());
        if (status != 0) {
            throw new IllegalStateException("analyze failed on " + file);
        }
        return tracks;
    }
}

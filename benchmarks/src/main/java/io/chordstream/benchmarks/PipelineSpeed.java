package io.chordstream.benchmarks;

import io.chordstream.cli.Main;
import io.chordstream.cli.console.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.kafka.common.utils.Utils;

/**
 * Throughput and latency through Kafka with one and two feature replicas, beside {@code analyze} with as many threads.
 * Arguments: an audio file, and the number of tracks in each measurement. As many are first run to warm each program up.
 */
public final class PipelineSpeed {
    private PipelineSpeed() {}

    public static void main(String[] args) throws Exception {
        Path file = Path.of(args[0]).toAbsolutePath();
        int tracks = Integer.parseInt(args[1]);
        byte[] audio = Files.readAllBytes(file);
        analyze(file, tracks, 1);
        for (int threads = 1; threads <= 2; threads++) {
            Stopwatch watch = new Stopwatch(List.of());
            analyze(file, tracks, threads);
            watch.report("analyze --threads " + threads, tracks);
        }
        try (LocalPipeline pipeline = new LocalPipeline()) {
            measure(pipeline, audio, tracks, 1);
            pipeline.addFeatureReplica();
            measure(pipeline, audio, tracks, 2);
        }
    }

    /** Latency is taken with one track in flight for each replica, so that none waits in a queue. */
    private static void measure(LocalPipeline pipeline, byte[] audio, int tracks, int replicas)
            throws InterruptedException, ExecutionException {
        pipeline.run(audio, tracks * replicas);
        Stopwatch watch = new Stopwatch(pipeline.services());
        pipeline.run(audio, tracks);
        watch.report(replicas + " feature replica(s)", tracks);
        DescriptiveStatistics latency = new DescriptiveStatistics();
        while (latency.getN() < tracks) {
            pipeline.run(audio, replicas).forEach(latency::addValue);
        }
        System.out.printf(
                Locale.ROOT,
                "  latency: median %.3f s, 99th percentile %.3f s%n",
                latency.getPercentile(50),
                latency.getPercentile(99));
    }

    private static void analyze(Path file, int tracks, int threads) throws IOException {
        Path folder = Files.createTempDirectory("chordstream-benchmark");
        List<String> arguments =
                new ArrayList<>(List.of("analyze", "--format", "json", "--threads", String.valueOf(threads)));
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
    }

    /** Wall time, and the CPU time of this JVM and of each service. */
    private static final class Stopwatch {
        private final Map<ProcessHandle, Duration> cpuAtStart = new LinkedHashMap<>();
        private final long startNanos = System.nanoTime();

        Stopwatch(List<ProcessHandle> services) {
            Stream.concat(Stream.of(ProcessHandle.current()), services.stream())
                    .forEach(process -> cpuAtStart.put(process, cpu(process)));
        }

        void report(String what, int tracks) {
            List<Long> cpuMillis = cpuAtStart.entrySet().stream()
                    .map(start -> cpu(start.getKey()).minus(start.getValue()).toMillis() / tracks)
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.2f tracks/s; CPU a track %d ms %s; load average %.1f%n",
                    what,
                    tracks * 1e9 / (System.nanoTime() - startNanos),
                    cpuMillis.stream().mapToLong(Long::longValue).sum(),
                    cpuMillis,
                    ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        }

        private static Duration cpu(ProcessHandle process) {
            return process.info().totalCpuDuration().orElseThrow();
        }
    }
}

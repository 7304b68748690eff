package io.chordstream.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.cli.Main;
import io.chordstream.cli.console.Console;
import io.chordstream.music.format.TrackFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Scores some systems with the {@code score} command and then with mir_eval, each from a cold start, and compares their CPU
 * times on all threads. Arguments: REFERENCE-FOLDER SYSTEM-FOLDER...
 */
final class ScoringSpeed {
    private static final String SCRIPT = "core/scoring/src/test/resources/mir_eval_scores.py";

    private ScoringSpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Console console = new Console(OutputStream.nullOutputStream(), System.err, 0);
        String[] command = Stream.concat(Stream.of("score", "--format", "json"), Stream.of(arguments))
                .toArray(String[]::new);
        if (Main.run(console, command) != 0) {
            throw new IllegalStateException("score failed");
        }
        double ours =
                ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;

        List<String> pairs = Stream.of(arguments)
                .skip(1)
                .flatMap(system -> TrackFiles.list(Path.of(system), console::failed).stream())
                .flatMap(estimate -> Stream.of(Path.of(arguments[0]).resolve(estimate.getFileName()), estimate))
                .map(Path::toString)
                .toList();
        double theirs = mirEvalCpuSeconds(pairs);
        System.out.printf(
                "%d estimates: score %.1f s of CPU, mir_eval %.1f s, which is %.1f times as long.%n",
                pairs.size() / 2, ours, theirs, theirs / ours);
    }

    private static double mirEvalCpuSeconds(List<String> pairs) throws IOException, InterruptedException {
        Path script = Path.of(System.getProperty("chordstream.home", "."), SCRIPT);
        List<String> command = Stream.concat(Stream.of("/usr/bin/python3", script.toString()), pairs.stream())
                .toList();
        Process python = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        String said = new String(python.getErrorStream().readAllBytes(), UTF_8);
        if (python.waitFor() != 0) {
            throw new IllegalStateException("mir_eval failed: " + said);
        }
        return Double.parseDouble(said.strip());
    }
}

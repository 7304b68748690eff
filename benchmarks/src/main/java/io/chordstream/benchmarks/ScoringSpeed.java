package io.chordstream.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.cli.Main;
import io.chordstream.cli.console.Console;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import io.chordstream.music.format.LabFile;
import io.chordstream.music.format.TrackFiles;
import io.chordstream.scoring.Scorer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The CPU time that some systems take to score: in mir_eval, with the {@code score} command from a cold start, and with
 * the library once it is warm. Arguments: REFERENCE-FOLDER SYSTEM-FOLDER...
 */
final class ScoringSpeed {
    private static final String SCRIPT = "core/scoring/src/test/resources/mir_eval_scores.py";

    private ScoringSpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Console console = new Console(OutputStream.nullOutputStream(), System.err, 0);
        double command = commandCpuSeconds(console, arguments);
        List<Path> pairs = Stream.of(arguments)
                .skip(1)
                .flatMap(system -> TrackFiles.list(Path.of(system), console::failed).stream())
                .flatMap(estimate -> Stream.of(Path.of(arguments[0]).resolve(estimate.getFileName()), estimate))
                .toList();

        double start = CpuClock.seconds();
        List<Timeline<Chord>> labels = pairs.stream().map(LabFile::readChords).toList();
        double reading = CpuClock.seconds() - start;
        for (int i = 0; i < labels.size(); i += 2) {
            Scorer.chords(labels.get(i), labels.get(i + 1));
        }
        double library = CpuClock.seconds() - start;

        double mirEval = mirEvalCpuSeconds(pairs);
        System.out.println("| " + pairs.size() / 2 + " estimates | CPU seconds | Times as fast |\n|---|---|---|");
        printRow("mir_eval, from a cold start", mirEval, mirEval);
        printRow("`score`, from a cold start", command, mirEval);
        printRow("The library, warm", library, mirEval);
        printRow("The library, warm, without reading the files", library - reading, mirEval);
    }

    private static void printRow(String scorer, double seconds, double mirEvalSeconds) {
        System.out.printf("| %s | %.2f | %.1f |%n", scorer, seconds, mirEvalSeconds / seconds);
    }

    /** On all threads since the JVM started, the compiler's included. */
    private static double commandCpuSeconds(Console console, String[] folders) {
        List<String> command = new ArrayList<>(List.of("score", "--format", "json"));
        command.addAll(List.of(folders));
        if (Main.run(console, command.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("score failed");
        }
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
    }

    private static double mirEvalCpuSeconds(List<Path> pairs) throws IOException, InterruptedException {
        Path script = Path.of(System.getProperty("chordstream.home", "."), SCRIPT);
        List<String> command = new ArrayList<>(List.of("/usr/bin/python3", script.toString()));
        pairs.forEach(file -> command.add(file.toString()));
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

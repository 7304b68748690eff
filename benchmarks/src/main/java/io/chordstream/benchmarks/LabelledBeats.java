package io.chordstream.benchmarks;

import io.chordstream.api.input.FeatureLoader;
import io.chordstream.features.beats.Pulse;
import io.chordstream.music.format.TrackFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A recording with the {@code .beats.txt} beside it: each beat's time, and its position in the bar from 1. */
record LabelledBeats(Path audio, double[] beats, int[] positions) {
    /** As in mir_eval. */
    private static final double TOLERANCE_SECONDS = 0.07;

    static List<LabelledBeats> in(String... folders) {
        return Stream.of(folders)
                .flatMap(folder -> TrackFiles.list(Path.of(folder), System.err::println).stream())
                .filter(file -> FeatureLoader.isRecording(file) && Files.exists(beside(file, ".beats.txt")))
                .map(LabelledBeats::read)
                .toList();
    }

    private static LabelledBeats read(Path audio) {
        List<double[]> rows = numbers(beside(audio, ".beats.txt"), 2);
        return new LabelledBeats(
                audio,
                rows.stream().mapToDouble(row -> row[0]).toArray(),
                rows.stream().mapToInt(row -> (int) row[1]).toArray());
    }

    double tempoBpm() {
        return new Pulse(beats).tempoBpm();
    }

    double[] downbeats() {
        return IntStream.range(0, beats.length)
                .filter(beat -> positions[beat] == 1)
                .mapToDouble(beat -> beats[beat])
                .toArray();
    }

    /** The position of the labelled beat at a time, or 0 if there is none. */
    int positionAt(double seconds) {
        return IntStream.range(0, beats.length)
                .filter(beat -> Math.abs(beats[beat] - seconds) <= TOLERANCE_SECONDS)
                .map(beat -> positions[beat])
                .findFirst()
                .orElse(0);
    }

    /**
     * Whether the labelled chords change on the labelled first beat at least as often as on any other, or between the
     * beats. POP909's bar lines are counted from the start of each MIDI file, wherever the music starts, so many fail.
     */
    boolean barsFitChords() {
        int[] changes = new int[1 + Arrays.stream(positions).max().orElse(1)];
        numbers(beside(audio, ".chords.lab"), 1).stream().skip(1).forEach(row -> changes[positionAt(row[0])]++);
        return changes[1] == Arrays.stream(changes).max().orElseThrow();
    }

    /** The F-measure of times whose labels are over twice the tolerance apart. */
    static double fMeasure(double[] labelled, double[] found) {
        long hits = Arrays.stream(labelled)
                .filter(time -> Arrays.stream(found).anyMatch(other -> Math.abs(other - time) <= TOLERANCE_SECONDS))
                .count();
        return 2.0 * hits / Math.max(1, labelled.length + found.length);
    }

    private static Path beside(Path audio, String suffix) {
        return audio.resolveSibling(TrackFiles.idOf(audio) + suffix);
    }

    private static List<double[]> numbers(Path file, int columns) {
        try (Stream<String> lines = Files.lines(file)) {
            return lines.filter(line -> !line.isBlank())
                    .map(line -> Stream.of(line.strip().split("\\s+"))
                            .limit(columns)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

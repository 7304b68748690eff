package io.chordstream.music;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * A bar of a chart. What comes before the first downbeat is a bar too.
 *
 * @param cells each beat with the chord that is {@linkplain #writtenOn written on it}; where there are no beats, each chord
 */
public record Bar(List<Segment<Chord>> cells) {
    public Bar {
        cells = List.copyOf(cells);
    }

    /** With no downbeats, each chord is a bar. */
    public static List<Bar> of(Analysis analysis) {
        Timeline<Chord> chords = analysis.transcription().chords();
        if (analysis.downbeatSeconds().isEmpty()) {
            return chords.segments().stream()
                    .map(chord -> new Bar(List.of(chord)))
                    .toList();
        }
        NavigableSet<Double> downbeats = new TreeSet<>(analysis.downbeatSeconds());
        List<Bar> bars = new ArrayList<>();
        List<Segment<Chord>> cells = new ArrayList<>();
        double start = 0;
        for (double end : cellEnds(analysis)) {
            cells.add(new Segment<>(start, end, writtenOn(start, end, chords)));
            if (downbeats.contains(end) || end == chords.durationSeconds()) {
                bars.add(new Bar(cells));
                cells.clear();
            }
            start = end;
        }
        if (bars.size() > 1 && isLeadIn(bars.get(0), bars.get(1), beatSeconds(analysis))) {
            bars.remove(0);
        }
        return bars;
    }

    /** What fills most of a beat's first two thirds. A change on the off-beat is a push, and is written on the next beat. */
    public static <T> T writtenOn(double start, double end, Timeline<T> labels) {
        return labels.prevalent(start, start + (end - start) * 2 / 3);
    }

    public double start() {
        return cells.get(0).start();
    }

    public double end() {
        return cells.get(cells.size() - 1).end();
    }

    /** Whether what comes before the first downbeat is too little to write: a moment, or the first chord struck early. */
    private static boolean isLeadIn(Bar first, Bar second, double beatSeconds) {
        boolean anticipates =
                first.cells.get(0).label().equals(second.cells.get(0).label());
        return first.end() < (anticipates ? beatSeconds : beatSeconds / 2);
    }

    /** The beats, and the chord changes that have no beat near them. */
    private static NavigableSet<Double> cellEnds(Analysis analysis) {
        NavigableSet<Double> beats = new TreeSet<>(analysis.beatSeconds());
        NavigableSet<Double> ends = new TreeSet<>(beats);
        for (Segment<Chord> chord : analysis.transcription().chords().segments()) {
            double nextBeat = Objects.requireNonNullElse(
                    beats.ceiling(chord.end() - beatSeconds(analysis)), Double.POSITIVE_INFINITY);
            if (nextBeat > chord.end() + beatSeconds(analysis)) {
                ends.add(chord.end());
            }
        }
        double duration = analysis.transcription().durationSeconds();
        ends.add(duration);
        return ends.subSet(0.0, false, duration, true);
    }

    private static double beatSeconds(Analysis analysis) {
        return 60 / Math.max(30, analysis.tempoBpm());
    }
}

package io.chordstream.synth;

import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;

/** What the band reads: chords, keys and beats, in the time of the render. */
record Chart(Timeline<Chord> chords, Timeline<Key> keys, List<Beat> beats) {
    /** A grid step this close to a chord change is the change itself. */
    private static final double SNAP_SECONDS = 0.05;

    /** Nobody can play an unknown chord, so it becomes a passage with no chord and is labelled as one. */
    Chart {
        chords = chords.map(chord -> chord instanceof Chord.Pitched ? chord : Chord.NONE);
        keys = keys.slice(0, chords.durationSeconds(), Key.NONE);
    }

    double durationSeconds() {
        return chords.durationSeconds();
    }

    /** The drummer's metre: three for a waltz or for 6/8, and otherwise four. */
    int beatsPerBar() {
        return beats.stream().mapToInt(Beat::position).max().orElse(4) % 3 == 0 ? 3 : 4;
    }

    /** The time of the next beat, or the end. */
    double beatAfter(Beat beat) {
        int next = beats.indexOf(beat) + 1;
        return next < beats.size() ? beats.get(next).seconds() : durationSeconds();
    }

    /** Changes each chord, given its key. */
    Chart withChords(BiFunction<Chord.Pitched, Key, Chord> change) {
        Timeline.Builder<Chord> changed = new Timeline.Builder<>();
        for (Segment<Chord> segment : chords.segments()) {
            changed.until(
                    segment.end(),
                    segment.label() instanceof Chord.Pitched chord
                            ? change.apply(chord, keys.at(segment.start()))
                            : segment.label());
        }
        return new Chart(changed.build(), keys, beats);
    }

    /** Moves every time by a rising function that keeps 0 in its place. */
    Chart warped(DoubleUnaryOperator warp) {
        List<Beat> moved = beats.stream()
                .map(beat -> new Beat(warp.applyAsDouble(beat.seconds()), beat.position()))
                .toList();
        return new Chart(warped(chords, warp), warped(keys, warp), moved);
    }

    private static <T> Timeline<T> warped(Timeline<T> labels, DoubleUnaryOperator warp) {
        Timeline.Builder<T> moved = new Timeline.Builder<>();
        labels.segments().forEach(segment -> moved.until(warp.applyAsDouble(segment.end()), segment.label()));
        return moved.build();
    }

    Chart transposed(int semitones) {
        Timeline<Key> moved = keys.map(key -> key.transpose(semitones));
        Timeline.Builder<Chord> spelled = new Timeline.Builder<>();
        for (Segment<Chord> chord : chords.segments()) {
            spelled.until(
                    chord.end(), moved.at(chord.start()).spell(chord.label().transpose(semitones)));
        }
        return new Chart(spelled.build(), moved, beats);
    }

    /**
     * The start of a random excerpt, on a downbeat. The two ends of a piece are drawn more often than other places,
     * because that is where its no-chord passages are.
     */
    double excerptStart(double seconds, Dice dice) {
        double latest = dice.uniform(-0.15, 1.15) * Math.max(0, durationSeconds() - seconds);
        return beats.stream()
                .filter(beat -> beat.position() == 1 && beat.seconds() <= Math.min(latest, durationSeconds() - seconds))
                .mapToDouble(Beat::seconds)
                .max()
                .orElse(0);
    }

    Chart excerpt(double start, double seconds) {
        double end = Math.min(start + seconds, durationSeconds());
        List<Beat> inside = beats.stream()
                .filter(beat -> beat.seconds() >= start && beat.seconds() < end)
                .map(beat -> new Beat(beat.seconds() - start, beat.position()))
                .toList();
        return new Chart(chords.slice(start, end, Chord.NONE), keys.slice(start, end, Key.NONE), inside);
    }

    /** Two steps to a beat, of which the first takes {@code firstShare}: a half, or more to swing. */
    List<Step> steps(double firstShare) {
        List<Step> steps = new ArrayList<>();
        int bar = 0;
        for (int i = 0; i < beats.size(); i++) {
            Beat beat = beats.get(i);
            bar += i > 0 && beat.position() == 1 ? 1 : 0;
            double end = i + 1 < beats.size() ? beats.get(i + 1).seconds() : durationSeconds();
            double offbeat = beat.seconds() + firstShare * (end - beat.seconds());
            int eighth = 2 * (beat.position() - 1);
            steps.add(new Step(beat.seconds(), offbeat, bar, eighth));
            steps.add(new Step(offbeat, end, bar, eighth + 1));
        }
        return steps;
    }

    List<Span> spans(List<Step> steps) {
        List<Span> spans = new ArrayList<>();
        for (Segment<Chord> segment : chords.segments()) {
            if (segment.label() instanceof Chord.Pitched chord) {
                spans.add(new Span(chord, keys.prevalent(segment.start(), segment.end()), within(segment, steps)));
            }
        }
        return spans;
    }

    /** The steps of a segment, with the first and the last fitted to its ends. */
    private static List<Step> within(Segment<Chord> segment, List<Step> steps) {
        List<Step> inside = steps.stream()
                .filter(step ->
                        step.end() > segment.start() + SNAP_SECONDS && step.start() < segment.end() - SNAP_SECONDS)
                .toList();
        if (inside.isEmpty()) {
            return List.of(new Step(segment.start(), segment.end(), 0, 0));
        }
        List<Step> fitted = new ArrayList<>();
        for (int i = 0; i < inside.size(); i++) {
            Step step = inside.get(i);
            double start = i == 0 ? segment.start() : step.start();
            double end = i == inside.size() - 1 ? segment.end() : step.end();
            fitted.add(new Step(start, end, step.bar(), step.eighth()));
        }
        return fitted;
    }
}

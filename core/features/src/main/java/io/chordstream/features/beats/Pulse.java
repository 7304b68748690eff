package io.chordstream.features.beats;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The beats that a listener would tap, in seconds and in order. There are none, or at least two. */
public record Pulse(double[] beats) {
    static final Pulse NONE = new Pulse(new double[0]);

    /** Gaps within this share of the median gap are averaged, which undoes the rounding of beats to onset frames. */
    private static final double SAME_TEMPO = 0.08;

    /** The prevailing tempo, or 0 if there are no beats. */
    public double tempoBpm() {
        if (beats.length == 0) {
            return 0;
        }
        double[] gaps = IntStream.range(1, beats.length)
                .mapToDouble(i -> beats[i] - beats[i - 1])
                .sorted()
                .toArray();
        double median = gaps[gaps.length / 2];
        return 60
                / Arrays.stream(gaps)
                        .filter(gap -> Math.abs(gap - median) <= SAME_TEMPO * median)
                        .average()
                        .orElseThrow();
    }
}

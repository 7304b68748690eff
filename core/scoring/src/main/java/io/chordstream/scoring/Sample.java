package io.chordstream.scoring;

import java.util.Arrays;

/**
 * The moments of one value for each song.
 *
 * @param variance unbiased; 0 for fewer than two values
 */
public record Sample(int size, double mean, double variance) {
    public static Sample of(double... values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
        return new Sample(values.length, mean, values.length < 2 ? 0 : squares / (values.length - 1));
    }

    public double standardError() {
        return Math.sqrt(variance / size);
    }

    /** Where the mean over all such songs lies, if the values are fractions. One song says nothing about that. */
    public Interval meanOfFractions() {
        return meanWithin(0, 1);
    }

    Interval meanWithin(double least, double most) {
        return size < 2
                ? new Interval(mean, least, most)
                : Interval.student(mean, standardError(), size - 1, Interval.USUAL_LEVEL)
                        .clamp(least, most);
    }
}

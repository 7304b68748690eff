package io.chordstream.cli.report;

import io.chordstream.scoring.Interval;
import java.util.Locale;

/** Fractions as reports write them: in percent, to one decimal, with no percent sign. */
public final class Percent {
    private Percent() {}

    /** A dash stands for NaN. */
    public static String of(double fraction) {
        return Double.isNaN(fraction) ? "-" : String.format(Locale.ROOT, "%.1f", 100 * fraction);
    }

    public static String signed(double difference) {
        return String.format(Locale.ROOT, "%+.1f", 100 * difference);
    }

    public static String bounds(Interval interval) {
        return of(interval.low()) + " to " + of(interval.high());
    }

    public static String signedBounds(Interval interval) {
        return signed(interval.low()) + " to " + signed(interval.high());
    }
}

package io.chordstream.features.chroma;

import java.util.Arrays;

/** Finds a time among rising ones, such as beats or the boundaries of frames. */
public final class SortedTimes {
    private SortedTimes() {}

    /** The index of the last that is not later, or -1. */
    public static int lastUpTo(double[] times, double seconds) {
        int found = Arrays.binarySearch(times, seconds);
        return found < 0 ? -found - 2 : found;
    }

    /** Which of the spans between some boundaries covers a time; the first before the start, and the last after the end. */
    public static int spanAt(double[] boundaries, double seconds) {
        return Math.max(0, Math.min(boundaries.length - 2, lastUpTo(boundaries, seconds)));
    }

    /** The index of the nearest; of two, the earlier. There must be one. */
    public static int nearest(double[] times, double seconds) {
        int before = Math.max(0, lastUpTo(times, seconds));
        return before + 1 < times.length && times[before + 1] - seconds < seconds - times[before] ? before + 1 : before;
    }
}

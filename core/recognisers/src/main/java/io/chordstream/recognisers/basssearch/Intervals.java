package io.chordstream.recognisers.basssearch;

/** The weighted sum of the acoustic and bass reliabilities, by first eighth note, length less one, and chord. */
record Intervals(float[][][] byStartAndLength) {
    int eighths() {
        return byStartAndLength.length;
    }

    /** By chord, for the eighth notes from {@code start} up to {@code end}. */
    float[] reliabilities(int start, int end) {
        return byStartAndLength[start][end - start - 1];
    }
}

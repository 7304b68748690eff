package io.chordstream.features.spectrum;

/** Moving averages along time or frequency. */
public final class MovingMean {
    private MovingMean() {}

    /** The mean of the values up to {@code reach} places either side of each, or of as many as exist. */
    public static float[] of(float[] values, int reach) {
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        float[] means = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            int from = Math.max(0, i - reach);
            int to = Math.min(values.length, i + reach + 1);
            means[i] = (float) ((sums[to] - sums[from]) / (to - from));
        }
        return means;
    }
}

package io.chordstream.features.spectrum;

/** Arithmetic on spectra and chroma vectors, in loops that the JIT vectorises. */
public final class Vectors {
    private Vectors() {}

    /** Adds {@code factor} times the values to the sums. */
    public static void addScaled(float[] sums, float factor, float[] values) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i];
        }
    }

    /** A new array: the columns of a matrix, each times its factor, added up. */
    public static float[] combine(float[][] columns, float[] factors) {
        float[] sums = new float[columns[0].length];
        for (int column = 0; column < columns.length; column++) {
            if (factors[column] != 0) {
                addScaled(sums, factors[column], columns[column]);
            }
        }
        return sums;
    }
}

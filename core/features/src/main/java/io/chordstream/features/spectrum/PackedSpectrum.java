package io.chordstream.features.spectrum;

/**
 * Operations on what an FFT of real samples leaves in their place: the real bins 0 and size/2 first, then the real and
 * imaginary parts of each bin between.
 */
public final class PackedSpectrum {
    private PackedSpectrum() {}

    /** Writes the size/2 + 1 magnitudes. The roots have a loop of their own, which the JIT compiler vectorises. */
    public static void magnitudes(float[] packed, float[] magnitudes) {
        powers(packed, magnitudes);
        for (int k = 0, bins = packed.length / 2 + 1; k < bins; k++) {
            magnitudes[k] = (float) Math.sqrt(magnitudes[k]);
        }
    }

    /** Writes the size/2 + 1 squared magnitudes. */
    public static void powers(float[] packed, float[] powers) {
        int nyquist = packed.length / 2;
        for (int k = 1; k < nyquist; k++) {
            powers[k] = packed[2 * k] * packed[2 * k] + packed[2 * k + 1] * packed[2 * k + 1];
        }
        powers[0] = packed[0] * packed[0];
        powers[nyquist] = packed[1] * packed[1];
    }

    /** Multiplies each bin by a real gain. */
    static void scale(float[] packed, float[] gains) {
        int nyquist = packed.length / 2;
        for (int k = 1; k < nyquist; k++) {
            packed[2 * k] *= gains[k];
            packed[2 * k + 1] *= gains[k];
        }
        packed[0] *= gains[0];
        packed[1] *= gains[nyquist];
    }
}

package io.chordstream.features.spectrum;

import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * An in-place FFT of real samples, on the calling thread. A spectrum is packed: the real bins 0 and size/2 first, then
 * the real and imaginary parts of each bin between.
 */
public final class RealFft {
    static {
        // Tracks run in parallel, so threads inside one transform would only contend.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final FloatFFT_1D transform;

    /** Plans transforms of an even size. */
    public RealFft(int size) {
        if (size < 2 || size % 2 != 0) {
            throw new IllegalArgumentException("The size of an FFT must be even, not " + size);
        }
        transform = new FloatFFT_1D(size);
    }

    public void forward(float[] samples) {
        transform.realForward(samples);
    }

    /** Undoes {@link #forward}. */
    public void inverse(float[] packed) {
        transform.realInverse(packed, true);
    }

    /** Writes the size/2 + 1 magnitudes of a packed spectrum. */
    public static void magnitudes(float[] packed, float[] magnitudes) {
        int nyquist = packed.length / 2;
        for (int k = 1; k < nyquist; k++) {
            magnitudes[k] = (float) Math.sqrt(packed[2 * k] * packed[2 * k] + packed[2 * k + 1] * packed[2 * k + 1]);
        }
        magnitudes[0] = Math.abs(packed[0]);
        magnitudes[nyquist] = Math.abs(packed[1]);
    }

    /** Multiplies each bin of a packed spectrum by a real gain. */
    public static void scale(float[] packed, float[] gains) {
        int nyquist = packed.length / 2;
        for (int k = 1; k < nyquist; k++) {
            packed[2 * k] *= gains[k];
            packed[2 * k + 1] *= gains[k];
        }
        packed[0] *= gains[0];
        packed[1] *= gains[nyquist];
    }
}

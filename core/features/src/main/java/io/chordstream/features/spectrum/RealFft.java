package io.chordstream.features.spectrum;

import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** An in-place FFT between real samples and a {@link PackedSpectrum}, in Java and on the calling thread. */
public final class RealFft implements ForwardFft {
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

    @Override
    public void forward(float[] samples) {
        transform.realForward(samples);
    }

    /** Undoes {@link #forward}. */
    public void inverse(float[] packed) {
        transform.realInverse(packed, true);
    }
}

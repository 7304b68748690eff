package io.chordstream.features.spectrum;

/** The forward half of a {@link RealFft}, which a native library does over twice as fast. One thread uses it. */
public interface ForwardFft extends AutoCloseable {
    /** A service. Its transforms agree with {@link RealFft} to within rounding. */
    interface Planner {
        /** The size is a power of two. */
        ForwardFft plan(int size);
    }

    /** From the {@link Planner} on the class path if there is one that takes the size, and else in Java. */
    static ForwardFft fastest(int size) {
        return Integer.bitCount(size) == 1 ? InstalledFft.PLANNER.plan(size) : new RealFft(size);
    }

    /** Replaces the samples by their packed spectrum. */
    void forward(float[] samples);

    @Override
    default void close() {}
}

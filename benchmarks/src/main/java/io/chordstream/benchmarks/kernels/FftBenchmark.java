package io.chordstream.benchmarks.kernels;

import io.chordstream.features.spectrum.ForwardFft;
import io.chordstream.features.spectrum.RealFft;
import io.chordstream.features.spectrum.Stft;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A thousand transforms of 4,096 samples. */
@State(Scope.Thread)
public class FftBenchmark {
    private static final int TRANSFORMS = 1000;

    private final ForwardFft java = new RealFft(Stft.NOTE_WINDOW);
    private final ForwardFft ffmpeg = ForwardFft.fastest(Stft.NOTE_WINDOW);
    private final float[] samples = MatrixBenchmark.random(1, Stft.NOTE_WINDOW)[0];
    private final float[] spectrum = new float[Stft.NOTE_WINDOW];

    @Benchmark
    public float[] java() {
        return transform(java);
    }

    @Benchmark
    public float[] ffmpeg() {
        return transform(ffmpeg);
    }

    @TearDown
    public void close() {
        ffmpeg.close();
    }

    private float[] transform(ForwardFft fft) {
        for (int i = 0; i < TRANSFORMS; i++) {
            System.arraycopy(samples, 0, spectrum, 0, samples.length);
            fft.forward(spectrum);
        }
        return spectrum;
    }
}

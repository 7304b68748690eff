package io.chordstream.features.spectrum;

import io.chordstream.features.audio.Audio;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The constant-Q transform under a Hamming window (Ni et al. 2012, equation 2).
 *
 * <p>The equation sums over thousands of samples for a low note. Here each bin sums over a copy of the audio whose rate
 * has been halved as often as the bin's frequency allows, so every kernel is a few hundred taps long. The only
 * departure is that sound far above a bin no longer leaks into it through the window's side lobes.
 *
 * @param q the number of periods in each window
 * @param hopSamples best a multiple of 64, since the rate is halved only while the hop stays whole
 */
public record ConstantQ(Audio audio, PitchGrid grid, double q, int hopSamples) implements Spectrogram {
    /** Enough that the margins, which are decimated twice, are a small part of a block. */
    private static final int BLOCK_FRAMES = 256;

    /** Half the width of a Hamming window's main lobe, in units of frequency / Q. */
    private static final double MAIN_LOBE = 2;

    @Override
    public int bins() {
        return grid.bins();
    }

    @Override
    public void forEach(ObjIntConsumer<float[]> consumer) {
        Kernel[] kernels = IntStream.range(0, bins())
                .mapToObj(bin -> kernel(grid.frequencyHz(bin)))
                .toArray(Kernel[]::new);
        int depth = kernels[0].halvings;
        int margin = Arrays.stream(kernels)
                        .mapToInt(kernel -> (kernel.reach() + HalfBand.REACH + 1) << kernel.halvings >> depth)
                        .max()
                        .orElseThrow()
                << depth;
        int frames = frames();
        int blockSamples = Math.min(BLOCK_FRAMES, frames) * hopSamples + 2 * margin;
        float[][] copies = new float[depth + 1][];
        Arrays.setAll(copies, halvings -> new float[blockSamples >> halvings]);
        float[] magnitudes = new float[bins()];
        for (int t = 0; t < frames; t++) {
            if (t % BLOCK_FRAMES == 0) {
                load((long) t * hopSamples - margin, copies);
            }
            transform(kernels, copies, margin + (t % BLOCK_FRAMES) * hopSamples, magnitudes);
            consumer.accept(magnitudes, t);
        }
    }

    private void load(long start, float[][] copies) {
        audio.read(start, copies[0]);
        for (int halvings = 1; halvings < copies.length; halvings++) {
            HalfBand.decimate(copies[halvings - 1], copies[halvings]);
        }
    }

    private static void transform(Kernel[] kernels, float[][] copies, int centre, float[] magnitudes) {
        for (int bin = 0; bin < kernels.length; bin++) {
            Kernel kernel = kernels[bin];
            magnitudes[bin] = kernel.magnitude(copies[kernel.halvings], centre >> kernel.halvings);
        }
    }

    private Kernel kernel(double frequencyHz) {
        double highestHz = frequencyHz * (1 + MAIN_LOBE / q);
        int halvings = 0;
        while (hopSamples % (2 << halvings) == 0
                && highestHz <= HalfBand.CLEAN_SHARE * Audio.SAMPLE_RATE / (2 << halvings)) {
            halvings++;
        }
        return new Kernel(halvings, q * Audio.SAMPLE_RATE / frequencyHz / (1 << halvings), q);
    }

    /** The right half of a windowed complex sinusoid. Its real part is even and its imaginary part odd. */
    private static final class Kernel {
        private final int halvings;
        private final float[] cosines;
        private final float[] sines;

        Kernel(int halvings, double length, double q) {
            this.halvings = halvings;
            cosines = new float[(int) Math.ceil(length / 2 + 0.5)];
            sines = new float[cosines.length];
            for (int n = 0; n < cosines.length; n++) {
                double shareInsideWindow = Math.min(1, length / 2 + 0.5 - n);
                double weight = shareInsideWindow * (0.54 + 0.46 * Math.cos(2 * Math.PI * n / length)) / length;
                cosines[n] = (float) (weight * Math.cos(2 * Math.PI * q * n / length));
                sines[n] = (float) (weight * Math.sin(2 * Math.PI * q * n / length));
            }
        }

        int reach() {
            return cosines.length;
        }

        float magnitude(float[] samples, int centre) {
            float real = cosines[0] * samples[centre];
            float imaginary = 0;
            for (int n = 1; n < cosines.length; n++) {
                float after = samples[centre + n];
                float before = samples[centre - n];
                real += cosines[n] * (after + before);
                imaginary += sines[n] * (after - before);
            }
            return (float) Math.sqrt((double) real * real + (double) imaginary * imaginary);
        }
    }
}

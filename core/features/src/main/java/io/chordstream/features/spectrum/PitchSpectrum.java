package io.chordstream.features.spectrum;

import io.chordstream.features.audio.Audio;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * A magnitude for each key of the piano (O'Hanlon et al. 2017, section 3): a constant-Q transform of 36 bins an octave,
 * under a Gaussian window over the three bins of each note.
 *
 * <p>The paper's frames are 200 ms long and overlap by half, whereas a constant-Q window lasts from 12 ms to 1.9 s. So
 * the transform runs at twice the frame rate, and its magnitudes are averaged under a Hann window of 186 ms.
 */
public record PitchSpectrum(Audio audio, double tuningHz) implements Spectrogram {
    /** A0, the MIDI note of bin 0. */
    public static final int LOWEST_NOTE = 21;

    public static final int NOTES = 88;

    private static final int HOP_SAMPLES = 1024;
    private static final int BINS_PER_NOTE = 3;
    private static final double BIN_RATIO = Math.pow(2, 1.0 / (12 * BINS_PER_NOTE));

    /** The paper gives no width for the Gaussian. This one falls to a half at the neighbouring bins. */
    private static final float SIDE_WEIGHT = 0.5f;

    @Override
    public int hopSamples() {
        return HOP_SAMPLES;
    }

    @Override
    public int bins() {
        return NOTES;
    }

    @Override
    public void forEach(ObjIntConsumer<float[]> consumer) {
        double lowestHz = PitchGrid.semitones(LOWEST_NOTE, NOTES, tuningHz).lowestHz() / BIN_RATIO;
        PitchGrid grid = new PitchGrid(lowestHz, 12 * BINS_PER_NOTE, NOTES * BINS_PER_NOTE);
        ConstantQ transform = new ConstantQ(audio, grid, 1 / (BIN_RATIO - 1), HOP_SAMPLES / 2);
        float[] frame = new float[NOTES];
        transform.forEach((bins, halfHop) -> {
            boolean centre = halfHop % 2 == 0;
            add(bins, centre ? 0.5f : 0.25f, frame);
            if (!centre || halfHop == transform.frames() - 1) {
                consumer.accept(frame, halfHop / 2);
                Arrays.fill(frame, 0);
                add(bins, 0.25f, frame);
            }
        });
    }

    private static void add(float[] bins, float weight, float[] notes) {
        for (int note = 0; note < NOTES; note++) {
            int centre = BINS_PER_NOTE * note + 1;
            notes[note] += weight * (bins[centre] + SIDE_WEIGHT * (bins[centre - 1] + bins[centre + 1]));
        }
    }
}

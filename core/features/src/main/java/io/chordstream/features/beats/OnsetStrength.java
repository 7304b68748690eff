package io.chordstream.features.beats;

import io.chordstream.features.audio.Audio;
import io.chordstream.features.spectrum.Smoothing;
import io.chordstream.features.spectrum.Stft;
import java.util.Arrays;

/**
 * The onset strength envelope (Ellis 2007): the rectified rise of log mel bands, less its local mean.
 *
 * <p>The bands are rectangular, and their floor is set against the track's level, so that neither gain nor faint noise
 * counts. The unit is nepers a band.
 */
final class OnsetStrength {
    private static final int WINDOW = 512;
    private static final int HOP = 128;
    static final double FRAMES_PER_SECOND = (double) Audio.SAMPLE_RATE / HOP;

    private static final int BANDS = 36;

    /** The bands up to 230 Hz count three times: kick and bass mark the beat, where cymbals often mark the off-beat. */
    private static final int BASS_BANDS = 4;

    private static final double LOWEST_HZ = 30;

    /** Below where resamplers and low-rate codecs start to differ. */
    private static final double HIGHEST_HZ = 5000;

    /** The floor of a bin's magnitude, as a multiple of the track's level: 55 dB under a sine at that level. */
    private static final double FLOOR = 0.3;

    /** A rise is measured over 23 ms, which catches soft attacks that one hop would split. */
    private static final int RISE_FRAMES = 2;

    private static final int LOCAL_MEAN_REACH = (int) (0.4 * FRAMES_PER_SECOND);

    private final int[] edges = new int[BANDS + 1];
    private final float[][] earlier = new float[RISE_FRAMES][BANDS];
    private final double floor;

    private OnsetStrength(double binHz, double level) {
        floor = FLOOR * level;
        for (int band = 0; band <= BANDS; band++) {
            double mel = mel(LOWEST_HZ) + (mel(HIGHEST_HZ) - mel(LOWEST_HZ)) * band / BANDS;
            edges[band] = (int) Math.round(700 * Math.expm1(mel) / binHz);
        }
        for (float[] bands : earlier) {
            Arrays.fill(bands, (float) floor);
        }
    }

    static float[] of(Audio audio) {
        Stft stft = new Stft(audio, WINDOW, HOP);
        OnsetStrength onsets = new OnsetStrength(stft.binHz(), audio.level());
        float[] strength = new float[stft.frames()];
        stft.forEach((spectrum, t) -> strength[t] = onsets.rise(spectrum, onsets.earlier[t % RISE_FRAMES]));
        float[] localMean = Smoothing.movingMean(strength, LOCAL_MEAN_REACH);
        for (int t = 0; t < strength.length; t++) {
            strength[t] -= localMean[t];
        }
        return strength;
    }

    /** Replaces {@code bands} by those of the spectrum. A sum of logarithms is taken as one, of the product. */
    private float rise(float[] spectrum, float[] bands) {
        double growth = 1;
        for (int band = 0; band < BANDS; band++) {
            float sum = 0;
            for (int k = edges[band]; k < edges[band + 1]; k++) {
                sum += spectrum[k];
            }
            float magnitude = (float) floor + sum / (edges[band + 1] - edges[band]);
            double ratio = Math.max(1, magnitude / bands[band]);
            growth *= band < BASS_BANDS ? ratio * ratio * ratio : ratio;
            bands[band] = magnitude;
        }
        return (float) (Math.log(growth) / BANDS);
    }

    private static double mel(double hz) {
        return Math.log1p(hz / 700);
    }
}

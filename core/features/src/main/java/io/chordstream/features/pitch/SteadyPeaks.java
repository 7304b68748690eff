package io.chordstream.features.pitch;

import io.chordstream.features.audio.Audio;
import io.chordstream.features.spectrum.Smoothing;
import io.chordstream.features.spectrum.Stft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Finds the spectral peaks that hold their frequency from one window to the next that does not overlap it. The partials
 * of notes do so. Those of speech and birdsong glide, and those of noise move at random.
 */
final class SteadyPeaks {
    static final int HOP = 512;
    private static final int WINDOW = 2048;
    private static final int LAG_FRAMES = WINDOW / HOP;

    private static final double LOWEST_HZ = 90;
    private static final double HIGHEST_HZ = 2200;

    /** A peak is compared with the mean of the 130 Hz around it. */
    private static final int BACKGROUND_REACH = 12;

    /** Peaks of noise seldom stand higher than this over their background. */
    private static final float MIN_PROMINENCE = 1.5f;

    /** The floor of the background, as a multiple of the track's level: 65 dB under a sine at that level. */
    private static final double FLOOR = 0.4;

    // A peak may move by the error of its estimate, plus 7 cents.
    private static final double DRIFT_HZ = 0.5;
    private static final double DRIFT_SHARE = 0.004;

    /** A peak, with the logarithm of its height over the least that counts. */
    record Peak(double hz, double magnitude, double salience) {}

    /** Takes the steady peaks around one frame. */
    interface Listener {
        void accept(int frame, List<Peak> peaks);
    }

    private final Stft stft;
    private final float floor;

    SteadyPeaks(Audio audio) {
        stft = new Stft(audio, WINDOW, HOP);
        floor = (float) (FLOOR * audio.level());
    }

    int frames() {
        return stft.frames();
    }

    void forEach(Listener listener) {
        List<List<Peak>> earlier = new ArrayList<>(Collections.nCopies(LAG_FRAMES, List.of()));
        stft.forEach((spectrum, t) -> {
            List<Peak> peaks = peaks(spectrum);
            listener.accept(Math.max(0, t - LAG_FRAMES / 2), inBoth(earlier.set(t % LAG_FRAMES, peaks), peaks));
        });
    }

    private List<Peak> peaks(float[] spectrum) {
        int end = (int) (HIGHEST_HZ / stft.binHz());
        float[] background = Smoothing.movingMean(Arrays.copyOf(spectrum, end + BACKGROUND_REACH), BACKGROUND_REACH);
        List<Peak> peaks = new ArrayList<>();
        for (int k = (int) (LOWEST_HZ / stft.binHz()); k < end; k++) {
            float least = MIN_PROMINENCE * (background[k] + floor);
            if (spectrum[k] > least && spectrum[k] > spectrum[k - 1] && spectrum[k] >= spectrum[k + 1]) {
                // Exact for a lone sinusoid under a Hann window.
                double offset =
                        2 * (spectrum[k + 1] - spectrum[k - 1]) / (spectrum[k - 1] + 2 * spectrum[k] + spectrum[k + 1]);
                peaks.add(new Peak((k + offset) * stft.binHz(), spectrum[k], Math.log(spectrum[k] / least)));
            }
        }
        return peaks;
    }

    private static List<Peak> inBoth(List<Peak> earlier, List<Peak> later) {
        List<Peak> steady = new ArrayList<>();
        for (int i = 0, j = 0; i < earlier.size() && j < later.size(); ) {
            Peak first = earlier.get(i);
            Peak second = later.get(j);
            if (Math.abs(first.hz - second.hz) <= DRIFT_HZ + DRIFT_SHARE * first.hz) {
                steady.add(new Peak(
                        (first.hz + second.hz) / 2,
                        Math.min(first.magnitude, second.magnitude),
                        Math.min(first.salience, second.salience)));
            }
            if (first.hz < second.hz) {
                i++;
            } else {
                j++;
            }
        }
        return steady;
    }
}

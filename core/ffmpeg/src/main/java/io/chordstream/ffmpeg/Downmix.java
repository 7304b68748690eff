package io.chordstream.ffmpeg;

import java.util.Arrays;

/**
 * The mean of the channels, after turning over any channel that would cancel those before it. A miswired stereo pair
 * then gives its music, not silence. The decision rests on all that has been heard so far, so it soon settles.
 */
final class Downmix {
    /** Unrelated channels wander around a correlation of 0, so a channel is turned only below this. */
    private static final double OPPOSED = -0.2;

    /** Correlation needs few samples. A prime stride does not lock on to a tone. */
    private static final int STRIDE = 13;

    private final int channels;
    private final double[][] products;
    private final float[] gains;

    Downmix(int channels) {
        this.channels = channels;
        products = new double[channels][channels];
        gains = new float[channels];
        Arrays.fill(gains, 1f / channels);
    }

    void mix(float[] interleaved, int frames, float[] mono) {
        observe(interleaved, frames);
        choosePolarities();
        if (channels == 2) {
            mixStereo(interleaved, frames, mono);
            return;
        }
        for (int n = 0; n < frames; n++) {
            float sum = 0;
            for (int c = 0; c < channels; c++) {
                sum += gains[c] * interleaved[n * channels + c];
            }
            mono[n] = sum;
        }
    }

    /** The usual case, several times faster without the inner loop. */
    private void mixStereo(float[] interleaved, int frames, float[] mono) {
        float left = gains[0];
        float right = gains[1];
        for (int n = 0; n < frames; n++) {
            mono[n] = left * interleaved[2 * n] + right * interleaved[2 * n + 1];
        }
    }

    private void observe(float[] interleaved, int frames) {
        for (int a = 0; a < channels; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = products[a][b];
                for (int n = 0; n < frames; n += STRIDE) {
                    sum += (double) interleaved[n * channels + a] * interleaved[n * channels + b];
                }
                products[a][b] = sum;
            }
        }
    }

    private void choosePolarities() {
        double mixEnergy = products[0][0];
        for (int c = 1; c < channels; c++) {
            double shared = 0;
            for (int before = 0; before < c; before++) {
                shared += Math.signum(gains[before]) * products[c][before];
            }
            double threshold = gains[c] < 0 ? 0 : OPPOSED * Math.sqrt(mixEnergy * products[c][c]);
            float polarity = shared < threshold ? -1 : 1;
            gains[c] = polarity / channels;
            mixEnergy += products[c][c] + 2 * polarity * shared;
        }
    }
}

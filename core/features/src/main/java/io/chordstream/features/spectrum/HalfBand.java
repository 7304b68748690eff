package io.chordstream.features.spectrum;

/** Halves a sample rate with a 27-tap half-band filter that adds no delay. */
final class HalfBand {
    /** Up to this share of the new rate, the gain is 1 and aliases are absent, both to about -80 dB. */
    static final double CLEAN_SHARE = 0.32;

    /** The filter reads this many samples on each side of its centre. */
    static final int REACH = 13;

    // Every second tap is zero. These are the taps at distances 1, 3, ... 13: a minimax design.
    private static final float TAP_1 = 0.312667f;
    private static final float TAP_3 = -0.090198f;
    private static final float TAP_5 = 0.040209f;
    private static final float TAP_7 = -0.017981f;
    private static final float TAP_9 = 0.007111f;
    private static final float TAP_11 = -0.002226f;
    private static final float TAP_13 = 0.000441f;

    private HalfBand() {}

    /** Sets {@code output[n]} from around {@code input[2n]}, leaving out the ends that the filter would overhang. */
    static void decimate(float[] input, float[] output) {
        int edge = (REACH + 1) / 2;
        for (int n = edge; n < output.length - edge; n++) {
            int centre = 2 * n;
            output[n] = 0.5f * input[centre]
                    + TAP_1 * (input[centre - 1] + input[centre + 1])
                    + TAP_3 * (input[centre - 3] + input[centre + 3])
                    + TAP_5 * (input[centre - 5] + input[centre + 5])
                    + TAP_7 * (input[centre - 7] + input[centre + 7])
                    + TAP_9 * (input[centre - 9] + input[centre + 9])
                    + TAP_11 * (input[centre - 11] + input[centre + 11])
                    + TAP_13 * (input[centre - 13] + input[centre + 13]);
        }
    }
}

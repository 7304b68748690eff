package io.chordstream.recognisers.frames;

import io.chordstream.features.Chromagram;

/**
 * Turns a chromagram's tonality into evidence for no chord, which normalised chroma cannot give.
 *
 * <p>In talk, noise or birdsong the gate overrules the chroma. In a song it only leans on it, because a passage under
 * loud drums or distortion can lose its steady peaks and still have chords.
 */
public final class TonalityGate {
    private static final float LEAST_TONALITY = 0.5f;
    private static final double LEAST_TONAL_SHARE_OF_A_SONG = 0.25;

    /** It outweighs any one frame's chroma, yet leaves every path possible. */
    private static final float OVERRULING_PENALTY = 50;

    private TonalityGate() {}

    /**
     * For each frame, what to take from the log score of every chord.
     *
     * @param penaltyInASong for the frames of a song that are not tonal, on the scale of the recogniser's scores
     */
    public static float[] chordPenalties(Chromagram chromagram, float penaltyInASong) {
        float[] tonality = chromagram.tonality();
        int tonalFrames = 0;
        for (float value : tonality) {
            tonalFrames += value >= LEAST_TONALITY ? 1 : 0;
        }
        boolean song = tonalFrames >= LEAST_TONAL_SHARE_OF_A_SONG * tonality.length;
        float[] penalties = new float[tonality.length];
        for (int t = 0; t < penalties.length; t++) {
            if (tonality[t] < LEAST_TONALITY) {
                penalties[t] = song && tonality[t] > 0 ? penaltyInASong : OVERRULING_PENALTY;
            }
        }
        return penalties;
    }
}

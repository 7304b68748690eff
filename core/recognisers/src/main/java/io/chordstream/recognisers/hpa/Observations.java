package io.chordstream.recognisers.hpa;

import io.chordstream.features.Chromagram;
import io.chordstream.recognisers.method.TonalityGate;
import java.util.Arrays;

/**
 * HPA's two observed chains, each frame scaled from 0 to 1 as in equation (7).
 *
 * @param chordPenalties from the {@link TonalityGate}
 */
record Observations(double[] boundaries, float[][] bass, float[][] treble, float[] chordPenalties) {
    /** It cancels the usual penalty on no chord, with as much again. */
    private static final float NOT_TONAL_PENALTY = 9;

    /** Averages as many of the chromagram's frames as last about {@code frameSeconds}. */
    static Observations of(Chromagram chromagram, double frameSeconds) {
        int pooled = (int) Math.max(1, Math.round(frameSeconds * chromagram.frames() / chromagram.durationSeconds()));
        int frames = (chromagram.frames() - 1) / pooled + 1;
        float[] penalties = TonalityGate.chordPenalties(chromagram, NOT_TONAL_PENALTY);
        Observations result =
                new Observations(new double[frames + 1], new float[frames][], new float[frames][], new float[frames]);
        for (int t = 0; t < frames; t++) {
            int first = t * pooled;
            int end = Math.min(first + pooled, chromagram.frames());
            float[] sum = new float[24];
            for (int source = first; source < end; source++) {
                result.chordPenalties[t] += penalties[source] / (end - first);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += chromagram.values()[source][i];
                }
            }
            result.boundaries[t + 1] = chromagram.boundaries()[end];
            result.bass[t] = scaled(Arrays.copyOfRange(sum, 0, 12));
            result.treble[t] = scaled(Arrays.copyOfRange(sum, 12, 24));
        }
        return result;
    }

    int frames() {
        return bass.length;
    }

    /** Writes the chroma into {@code result}, transposed down so that {@code pitchClass} comes first. */
    static float[] rotated(float[] chroma, int pitchClass, float[] result) {
        System.arraycopy(chroma, pitchClass, result, 0, 12 - pitchClass);
        System.arraycopy(chroma, 0, result, 12 - pitchClass, pitchClass);
        return result;
    }

    private static float[] scaled(float[] chroma) {
        float least = Float.POSITIVE_INFINITY;
        float most = Float.NEGATIVE_INFINITY;
        for (float value : chroma) {
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        for (int i = 0; i < chroma.length; i++) {
            chroma[i] = most > least ? (chroma[i] - least) / (most - least) : 0;
        }
        return chroma;
    }
}

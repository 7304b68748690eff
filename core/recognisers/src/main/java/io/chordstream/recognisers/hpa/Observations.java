package io.chordstream.recognisers.hpa;

import io.chordstream.features.Chromagram;
import java.util.Arrays;

/**
 * HPA's two observed chains, each frame scaled from 0 to 1 as in equation (7).
 *
 * @param tonal false where there is surely no chord
 */
record Observations(double[] boundaries, float[][] bass, float[][] treble, boolean[] tonal) {
    private static final float LEAST_TONALITY = 0.5f;

    /** Averages as many of the chromagram's frames as last about {@code frameSeconds}. */
    static Observations of(Chromagram chromagram, double frameSeconds) {
        int pooled = (int) Math.max(1, Math.round(frameSeconds * chromagram.frames() / chromagram.durationSeconds()));
        int frames = (chromagram.frames() - 1) / pooled + 1;
        Observations result =
                new Observations(new double[frames + 1], new float[frames][], new float[frames][], new boolean[frames]);
        for (int t = 0; t < frames; t++) {
            int first = t * pooled;
            int end = Math.min(first + pooled, chromagram.frames());
            float[] sum = new float[24];
            float tonality = 0;
            for (int source = first; source < end; source++) {
                tonality += chromagram.tonality()[source] / (end - first);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += chromagram.values()[source][i];
                }
            }
            result.boundaries[t + 1] = chromagram.boundaries()[end];
            result.bass[t] = scaled(Arrays.copyOfRange(sum, 0, 12));
            result.treble[t] = scaled(Arrays.copyOfRange(sum, 12, 24));
            result.tonal[t] = tonality >= LEAST_TONALITY;
        }
        return result;
    }

    int frames() {
        return tonal.length;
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

package io.chordstream.recognisers.hpa;

import io.chordstream.features.ChromaLayout;
import io.chordstream.features.Chromagram;
import io.chordstream.recognisers.frames.Frames;

/**
 * HPA's two observed chains, each frame scaled from 0 to 1 as in equation (7).
 *
 * @param chordPenalties those of the {@link Frames}
 */
record Observations(double[] boundaries, float[][] bass, float[][] treble, float[] chordPenalties) {
    /** It cancels the usual penalty on no chord, with as much again. */
    private static final float NOT_TONAL_PENALTY = 9;

    /** Averages as many of the chromagram's frames as last about {@code frameSeconds}. */
    static Observations of(Chromagram chromagram, double frameSeconds) {
        Frames frames = Frames.of(chromagram, frameSeconds, NOT_TONAL_PENALTY);
        return new Observations(
                frames.boundaries(),
                frames.map(frame -> Frames.scaled(frame, 0, 12)).values(),
                frames.map(frame -> Frames.scaled(frame, 12, 24)).values(),
                frames.chordPenalties());
    }

    int frames() {
        return bass.length;
    }

    /** Writes the chroma into {@code result}, transposed down so that {@code pitchClass} comes first. */
    static float[] rotated(float[] chroma, int pitchClass, float[] result) {
        ChromaLayout.CHROMA.transpose(chroma, -pitchClass, result);
        return result;
    }
}

package io.chordstream.recognisers.evidence;

import io.chordstream.kernels.Rows;
import io.chordstream.recognisers.states.KeyStates;

/** Some frames of {@link Evidence}, counted from the first of them. Each call gives a new array of finite numbers. */
public interface Passage {
    /** By the evidence's {@linkplain Evidence#states states}. */
    float[] chordScores(int frame);

    /** The {@link #chordScores} as probabilities that sum to 1. */
    default float[] chordPosteriors(int frame) {
        return Rows.softmax(chordScores(frame));
    }

    /** By the 12 intervals of the bass note above a root, if that pitch class is the chord's root. */
    default float[] bassScores(int frame, int root) {
        return new float[12];
    }

    /** By the 24 keys: major from C to B, then minor. */
    default float[] keyScores(int frame) {
        return new float[KeyStates.SIZE];
    }
}

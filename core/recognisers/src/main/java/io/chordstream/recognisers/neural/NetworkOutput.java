package io.chordstream.recognisers.neural;

import static io.chordstream.recognisers.neural.NetworkShape.FRAMES_PER_STEP;
import static io.chordstream.recognisers.neural.NetworkShape.ROOTS;

import io.chordstream.kernels.Rows;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.states.KeyStates;

/** The posteriors of each frame. It holds the heads' logits by root, output and step. */
public final class NetworkOutput {
    private final int frames;
    private final float[][][] chord;
    private final float[][][] noChord;
    private final float[][][] bass;
    private final float[][][] key;

    NetworkOutput(int frames, float[][][] chord, float[][][] noChord, float[][][] bass, float[][][] key) {
        this.frames = frames;
        this.chord = chord;
        this.noChord = noChord;
        this.bass = bass;
        this.key = key;
    }

    public int frames() {
        return frames;
    }

    /** By {@link ChordStates}. */
    public float[] chords(int frame) {
        int qualities = chord[0].length / FRAMES_PER_STEP;
        int step = frame / FRAMES_PER_STEP;
        int within = frame % FRAMES_PER_STEP;
        float[] logits = new float[1 + ROOTS * qualities];
        for (int root = 0; root < ROOTS; root++) {
            logits[ChordStates.NO_CHORD] += noChord[root][within][step] / ROOTS;
            for (int quality = 0; quality < qualities; quality++) {
                logits[1 + ROOTS * quality + root] = chord[root][within * qualities + quality][step];
            }
        }
        return Rows.softmax(logits);
    }

    /** By the bass note's interval above a root, if that is the chord's root. */
    public float[] bassIntervals(int frame, int root) {
        return Rows.softmax(bassLogits(frame, root));
    }

    float[] bassLogits(int frame, int root) {
        float[] logits = new float[ROOTS];
        for (int interval = 0; interval < ROOTS; interval++) {
            logits[interval] = bass[root][frame % FRAMES_PER_STEP * ROOTS + interval][frame / FRAMES_PER_STEP];
        }
        return logits;
    }

    /** By {@link KeyStates}. */
    public float[] keys(int frame) {
        return Rows.softmax(keyLogits(frame));
    }

    float[] keyLogits(int frame) {
        float[] logits = new float[KeyStates.SIZE];
        for (int state = 0; state < logits.length; state++) {
            logits[state] = key[KeyStates.tonic(state)][KeyStates.mode(state)][frame / FRAMES_PER_STEP];
        }
        return logits;
    }
}

package io.chordstream.recognisers.neural;

import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.method.ChordStates;
import java.util.Arrays;

/** The posteriors of the chords in a section, within the vocabulary that was asked for, and the scores made from them. */
final class WritableChords {
    /** No frame counts against a chord by more than the logarithm of this. */
    static final float LEAST_PROBABILITY = 1e-5f;

    private final int[] triadOf;
    private final float triadShare;
    private final float[][] chords;
    private final float[][] triads;

    /** Chords that the vocabulary writes alike add up, and those that it cannot write drop out. */
    WritableChords(float[][] posteriors, ChordStates states, Vocabulary output, double triadShare) {
        this.triadShare = (float) triadShare;
        triadOf = states.reductionsTo(Vocabulary.TRIADS);
        int[] writtenAs = states.reductionsTo(output);
        chords = new float[posteriors.length][];
        triads = new float[posteriors.length][];
        Arrays.setAll(chords, t -> merged(posteriors[t], writtenAs));
        Arrays.setAll(triads, t -> merged(chords[t], triadOf));
    }

    int frames() {
        return chords.length;
    }

    float posterior(int frame, int state) {
        return chords[frame][state];
    }

    float score(int frame, int state) {
        return (1 - triadShare) * log(chords[frame][state]) + triadShare * log(triads[frame][triadOf[state]]);
    }

    /** The state with the best score. */
    int best(int frame) {
        float[] posteriors = chords[frame];
        float likeliest = 0;
        for (float posterior : posteriors) {
            likeliest = posterior > likeliest ? posterior : likeliest;
        }
        int best = ChordStates.NO_CHORD;
        for (int state = 0; state < posteriors.length; state++) {
            // The test on the posterior only saves logarithms: a far less likely chord is never the best of its triad.
            if (posteriors[state] > likeliest / 4 && score(frame, state) > score(frame, best)) {
                best = state;
            }
        }
        return best;
    }

    static float log(float probability) {
        return (float) Math.log(probability + LEAST_PROBABILITY);
    }

    private static float[] merged(float[] posteriors, int[] into) {
        float[] merged = new float[posteriors.length];
        float total = Float.MIN_NORMAL;
        for (int state = 0; state < posteriors.length; state++) {
            if (into[state] != ChordStates.UNWRITABLE) {
                merged[into[state]] += posteriors[state];
                total += posteriors[state];
            }
        }
        for (int state = 0; state < merged.length; state++) {
            merged[state] /= total;
        }
        return merged;
    }
}

package io.chordstream.recognisers.method;

import io.chordstream.features.Chromagram;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import io.chordstream.recognisers.hmm.DenseTransitions;
import io.chordstream.recognisers.hmm.Emissions;
import io.chordstream.recognisers.hmm.Viterbi;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the first beat of each bar, in three or in four, after Papadopoulos and Peeters (2011): an HMM counts through the
 * bar, and expects chords and bass notes to change, and notes to be struck hardest, on its first beat.
 */
public final class Downbeats {
    // The states: the four beats of a bar in four, then the three of a bar in three.
    private static final int[] NEXT = {1, 2, 3, 0, 5, 6, 4};
    private static final int FIRST_OF_THREE = 4;
    private static final double[] FIRST_STATE = {0.24, 0.24, 0.24, 0.24, 0.013, 0.013, 0.013};

    /** How often the harmony changes on each beat. */
    private static final double[] CHANGE = {0.7, 0.05, 0.25, 0.05, 0.7, 0.07, 0.07};

    /** A lost or added beat moves the count within its metre. */
    private static final double SLIP = 3e-4;

    private static final double METRE_CHANGE = 1e-6;

    /** The chord's share of the evidence of a change; the rest is the bass's. */
    private static final double CHORD_SHARE = 0.6;

    /** For each standard deviation of a beat's onset. */
    private static final double ONSET_WEIGHT = 0.4;

    /** An onset is the rise of the features from this long before a beat to this long after it. */
    private static final double ONSET_REACH_SECONDS = 0.14;

    private static final int LEAST_BEATS = 8;

    private Downbeats() {}

    /** The indices of the downbeats. There are none among a few beats, or if the chord never changes. */
    public static int[] among(double[] beats, Transcription transcription, Chromagram chromagram) {
        if (beats.length < LEAST_BEATS || transcription.chords().segments().size() < 2) {
            return new int[0];
        }
        double[] onsets = standardised(
                Arrays.stream(beats).map(beat -> onset(chromagram, beat)).toArray());
        float[][] scores = new float[beats.length][NEXT.length];
        for (int b = 0; b < beats.length; b++) {
            double before = b == 0 ? 0 : (beats[b - 1] + beats[b]) / 2;
            double after = b + 1 == beats.length ? beats[b] : (beats[b] + beats[b + 1]) / 2;
            double change = CHORD_SHARE * changes(transcription.chords(), before, after)
                    + (1 - CHORD_SHARE) * changes(transcription.bass(), before, after);
            for (int state = 0; state < NEXT.length; state++) {
                scores[b][state] = (float) (change * Math.log(CHANGE[state])
                        + (1 - change) * Math.log(1 - CHANGE[state])
                        + (isDownbeat(state) ? ONSET_WEIGHT * onsets[b] : 0));
            }
        }
        int[] path = Viterbi.decode(counting(), Emissions.of(scores)).states();
        return IntStream.range(0, beats.length).filter(b -> isDownbeat(path[b])).toArray();
    }

    private static boolean isDownbeat(int state) {
        return state == 0 || state == FIRST_OF_THREE;
    }

    private static DenseTransitions counting() {
        double[][] steps = new double[NEXT.length][NEXT.length];
        for (int from = 0; from < NEXT.length; from++) {
            for (int to = 0; to < NEXT.length; to++) {
                boolean sameMetre = (from < FIRST_OF_THREE) == (to < FIRST_OF_THREE);
                steps[from][to] = to == NEXT[from] ? 1 : sameMetre ? SLIP : METRE_CHANGE;
            }
        }
        return new DenseTransitions(FIRST_STATE, steps);
    }

    private static int changes(Timeline<?> timeline, double from, double to) {
        return timeline.indexAt(from) == timeline.indexAt(to) ? 0 : 1;
    }

    private static double onset(Chromagram chromagram, double seconds) {
        float[] before = chromagram.values()[chromagram.frameAt(seconds - ONSET_REACH_SECONDS)];
        float[] after = chromagram.values()[chromagram.frameAt(seconds + ONSET_REACH_SECONDS)];
        return IntStream.range(0, after.length)
                .mapToDouble(i -> Math.max(0, after[i] - before[i]))
                .sum();
    }

    private static double[] standardised(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double deviation = Math.sqrt(Arrays.stream(values)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElse(0));
        return Arrays.stream(values)
                .map(x -> deviation > 0 ? (x - mean) / deviation : 0)
                .toArray();
    }
}

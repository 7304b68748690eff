package io.chordstream.recognisers.align;

import io.chordstream.recognisers.markov.Emissions;
import io.chordstream.recognisers.markov.MaxPlus;
import io.chordstream.recognisers.markov.Transitions;
import io.chordstream.recognisers.markov.Viterbi;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.FrameScores;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model's frame scores on a usable scale, with the chords that they give when there is no sheet.
 *
 * <p>Likelihoods, posteriors and template distances can differ in scale by orders of magnitude. So the scores are scaled
 * if the best root's lead over its rivals, summed over a second, lies outside the range that the transitions suit.
 */
final class ScaledScores {
    /** HPA's lead is about 13 and the neural recogniser's about 65. Each aligns best near its own scale. */
    private static final double LEAST_LEAD_PER_SECOND = 10;

    private static final double MOST_LEAD_PER_SECOND = 50;

    /** The best root is compared with the one this many places below it, which few of its notes are shared with. */
    private static final int RIVAL = 3;

    /** Models make no chord dear, lest it claim unfamiliar music. A sheet guards against that too. */
    private static final double REST_BONUS_PER_SECOND = 2;

    private final FrameScores scores;
    private final float scale;
    private final int[] ownPath;

    ScaledScores(FrameScores scores) {
        this.scores = scores;
        double lead = Math.max(leadPerSecond(), 1e-3);
        scale = (float) (Math.min(Math.max(lead, LEAST_LEAD_PER_SECOND), MOST_LEAD_PER_SECOND) / lead);
        ownPath = Viterbi.decode(new AnyOrder(), new Scaled()).states();
    }

    ChordStates states() {
        return scores.states();
    }

    int frames() {
        return scores.logScores().length;
    }

    double start(int frame) {
        return scores.boundaries()[frame];
    }

    double seconds(int frame) {
        return start(frame + 1) - start(frame);
    }

    /** The model's state when any chord may follow any other. */
    int own(int frame) {
        return ownPath[frame];
    }

    float score(int frame, int state) {
        float bonus = state == ChordStates.NO_CHORD ? (float) (REST_BONUS_PER_SECOND * seconds(frame)) : 0;
        return scale * scores.logScores()[frame][state] + bonus;
    }

    float best(int frame, List<Integer> states) {
        float best = Float.NEGATIVE_INFINITY;
        for (int state : states) {
            best = Math.max(best, score(frame, state));
        }
        return best;
    }

    /** The share of a frame's unscaled likelihood that some states have. */
    double posterior(int frame, List<Integer> states) {
        float[] row = scores.logScores()[frame];
        float best = row[MaxPlus.argMax(row)];
        double all = IntStream.range(0, row.length)
                .mapToDouble(state -> Math.exp(row[state] - best))
                .sum();
        return states.stream().mapToDouble(state -> Math.exp(row[state] - best)).sum() / all;
    }

    /** Frames that sound most like no chord are left out, so that silence does not change the scale. */
    private double leadPerSecond() {
        double lead = 0;
        double seconds = 0;
        float[] byRoot = new float[12];
        for (int t = 0; t < frames(); t++) {
            float[] row = scores.logScores()[t];
            Arrays.fill(byRoot, -Float.MAX_VALUE);
            for (int state = 1; state < row.length; state++) {
                byRoot[ChordStates.root(state)] = Math.max(byRoot[ChordStates.root(state)], row[state]);
            }
            Arrays.sort(byRoot);
            if (byRoot[11] > row[ChordStates.NO_CHORD]) {
                lead += byRoot[11] - byRoot[11 - RIVAL];
                seconds += seconds(t);
            }
        }
        return seconds > 0 ? lead / seconds : LEAST_LEAD_PER_SECOND;
    }

    private final class Scaled implements Emissions {
        @Override
        public int frames() {
            return ScaledScores.this.frames();
        }

        @Override
        public void addTo(int frame, float[] sums) {
            for (int state = 0; state < sums.length; state++) {
                sums[state] += score(frame, state);
            }
        }
    }

    /** Chords last as long as a sheet's do, and each is as likely as any other to come next. */
    private final class AnyOrder implements Transitions {
        /** A song draws on about this many chords, however large the vocabulary is. */
        private static final int CHOICES = 24;

        @Override
        public int states() {
            return scores.states().size();
        }

        @Override
        public float logInitial(int state) {
            return 0;
        }

        @Override
        public float logStep(int frame, int from, int to) {
            double move = SheetTransitions.chanceOfMoving(seconds(frame));
            return (float) Math.log(from == to ? 1 - move : move / CHOICES);
        }

        @Override
        public void maximise(int frame, float[] previous, float[] next) {
            float stay = logStep(frame, 0, 0);
            float changed = previous[MaxPlus.argMax(previous)] + logStep(frame, 0, 1);
            for (int to = 0; to < next.length; to++) {
                next[to] = Math.max(previous[to] + stay, changed);
            }
        }

        @Override
        public int bestPredecessor(int frame, float[] previous, int to) {
            int best = MaxPlus.argMax(previous);
            return previous[to] + logStep(frame, 0, 0) >= previous[best] + logStep(frame, 0, 1) ? to : best;
        }
    }
}

package io.chordstream.recognisers.align;

import io.chordstream.recognisers.markov.Emissions;
import io.chordstream.recognisers.markov.MaxPlus;
import io.chordstream.recognisers.markov.Transitions;
import io.chordstream.recognisers.markov.Viterbi;

/** The triads that are heard with no sheet: any may follow any other, at one price. */
record FreePath(int states, float changePrice) implements Transitions {
    /** A triad for each frame. */
    static int[] of(HeardChords hearing, float changePrice) {
        Emissions emissions = new Emissions() {
            @Override
            public int frames() {
                return hearing.frames();
            }

            @Override
            public void addTo(int frame, float[] sums) {
                for (int triad = 0; triad < sums.length; triad++) {
                    sums[triad] += (float) (hearing.triads(frame)[triad] * hearing.seconds(frame));
                }
            }
        };
        return Viterbi.decode(new FreePath(hearing.triads().size(), changePrice), emissions)
                .states();
    }

    @Override
    public float logInitial(int state) {
        return 0;
    }

    @Override
    public float logStep(int frame, int from, int to) {
        return from == to ? 0 : -changePrice;
    }

    @Override
    public void maximise(int frame, float[] previous, float[] next) {
        float changed = previous[MaxPlus.argMax(previous)] - changePrice;
        for (int to = 0; to < next.length; to++) {
            next[to] = Math.max(previous[to], changed);
        }
    }

    @Override
    public int bestPredecessor(int frame, float[] previous, int to) {
        int best = MaxPlus.argMax(previous);
        return previous[to] >= previous[best] - changePrice ? to : best;
    }
}

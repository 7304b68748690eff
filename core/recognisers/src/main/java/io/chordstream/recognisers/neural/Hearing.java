package io.chordstream.recognisers.neural;

import io.chordstream.features.spectrum.Vectors;
import io.chordstream.kernels.Rows;
import io.chordstream.music.Chord;
import io.chordstream.music.Quality;
import io.chordstream.recognisers.evidence.Passage;
import io.chordstream.recognisers.markov.MaxPlus;
import io.chordstream.recognisers.markov.Shares;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.repeats.Repeats;
import io.chordstream.recognisers.states.KeyStates;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The ears' opinions of a passage, added up. Each frame's chord posteriors are then blended with those of its repeats. */
final class Hearing implements Passage {
    /** Among several, no opinion counts against a state by more than this, so that one which is too sure has no veto. */
    private static final float DEEPEST = 11;

    private final List<Opinion> opinions;
    private final float minorBias;
    private final float[][] posteriors;

    /** The penalties are for the chords of each frame, against no chord. */
    Hearing(Setup setup, List<Opinion> opinions, Repeats repeats, float[] penalties) {
        this.opinions = opinions;
        // Only the networks on chroma lean to major, as chart music does.
        minorBias = opinions.get(0).ear() == Ear.CHROMA
                ? opinions.get(0).weight() * setup.get(NeuralOptions.MINOR_BIAS).floatValue()
                : 0;
        float[] biases = chordBiases(setup, opinions.stream().anyMatch(opinion -> opinion.ear() == Ear.SPECTRUM));
        NetworkOutput onChroma = opinions.size() > 1 ? opinions.get(0).output() : null;
        int[] suspensions = Stream.of(Quality.SUS2, Quality.SUS4)
                .mapToInt(setup.vocabulary().qualities()::indexOf)
                .filter(index -> index >= 0)
                .toArray();
        float depth = setup.get(NeuralOptions.SUSPENSION_DEPTH).floatValue();
        float[][] own = new float[penalties.length][];
        Arrays.setAll(own, t -> {
            float[] logits = summed(output ->
                    output == onChroma ? openTo(suspensions, depth, output.chordLogits(t)) : output.chordLogits(t));
            Rows.add(logits, biases);
            return Rows.softmax(logits);
        });
        float repeatBlend = setup.get(NeuralOptions.REPEAT_BLEND).floatValue();
        posteriors = new float[own.length][];
        for (int t = 0; t < own.length; t++) {
            posteriors[t] = repeats.mean(own, t);
            mix(posteriors[t], own[t], repeatBlend * repeats.strength(t));
            leanToNoChord(posteriors[t], penalties[t]);
        }
    }

    @Override
    public float[] chordScores(int frame) {
        float[] scores = new float[posteriors[frame].length];
        for (int state = 0; state < scores.length; state++) {
            scores[state] = Shares.flooredLog(posteriors[frame][state]);
        }
        return scores;
    }

    @Override
    public float[] chordPosteriors(int frame) {
        return posteriors[frame].clone();
    }

    @Override
    public float[] bassScores(int frame, int root) {
        return summed(output -> output.bassLogits(frame, root));
    }

    @Override
    public float[] keyScores(int frame) {
        float[] scores = summed(output -> output.keyLogits(frame));
        for (int key = 0; key < scores.length; key++) {
            scores[key] += KeyStates.mode(key) * minorBias;
        }
        return scores;
    }

    private float[] summed(Function<NetworkOutput, float[]> head) {
        if (opinions.size() == 1) {
            return head.apply(opinions.get(0).output());
        }
        float[] sum = weighted(opinions.get(0), head);
        for (int i = 1; i < opinions.size(); i++) {
            Rows.add(sum, weighted(opinions.get(i), head));
        }
        return sum;
    }

    private static float[] weighted(Opinion opinion, Function<NetworkOutput, float[]> head) {
        float[] logits = head.apply(opinion.output());
        float floor = logits[MaxPlus.argMax(logits)] - DEEPEST;
        for (int i = 0; i < logits.length; i++) {
            logits[i] = opinion.weight() * Math.max(floor, logits[i]);
        }
        return logits;
    }

    /** Annotators of records seldom write a suspension, so a network that learned from them rules one out even when it is plain. */
    private static float[] openTo(int[] qualities, float depth, float[] logits) {
        for (int root = 0; root < NetworkShape.ROOTS; root++) {
            float best = Float.NEGATIVE_INFINITY;
            for (int state = ChordStates.state(0, root); state < logits.length; state += NetworkShape.ROOTS) {
                best = Math.max(best, logits[state]);
            }
            for (int quality : qualities) {
                int state = ChordStates.state(quality, root);
                logits[state] = Math.max(logits[state], best - depth);
            }
        }
        return logits;
    }

    private static float[] chordBiases(Setup setup, boolean withSpectrum) {
        ChordStates states = new ChordStates(setup.vocabulary());
        return Vectors.of(states.size(), state -> {
            if (!(states.chord(state) instanceof Chord.Pitched chord)) {
                return setup.get(NeuralOptions.NO_CHORD_BIAS);
            }
            if (!NetworkShape.COMMON_QUALITIES.contains(chord.quality())) {
                return setup.get(withSpectrum ? NeuralOptions.RARE_BIAS : NeuralOptions.CHROMA_RARE_BIAS);
            }
            return chord.degrees().size() > 3 ? setup.get(NeuralOptions.SEVENTH_BIAS) : 0;
        });
    }

    private static void mix(float[] repeated, float[] own, float repeatedShare) {
        for (int state = 0; state < own.length; state++) {
            repeated[state] = repeatedShare * repeated[state] + (1 - repeatedShare) * own[state];
        }
    }

    private static void leanToNoChord(float[] posteriors, float penalty) {
        if (penalty > 0) {
            float kept = (float) Math.exp(-penalty);
            float noChord = posteriors[ChordStates.NO_CHORD] + Shares.LEAST_PROBABILITY;
            float total = noChord + kept * Math.max(0, 1 - noChord);
            for (int state = 0; state < posteriors.length; state++) {
                posteriors[state] *= kept / total;
            }
            posteriors[ChordStates.NO_CHORD] = noChord / total;
        }
    }
}

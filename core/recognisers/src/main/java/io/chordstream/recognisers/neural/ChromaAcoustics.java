package io.chordstream.recognisers.neural;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.kernels.MatrixKernel;
import io.chordstream.recognisers.evidence.Evidence;
import io.chordstream.recognisers.evidence.Passage;
import io.chordstream.recognisers.frames.TonalityGate;
import io.chordstream.recognisers.markov.Shares;
import io.chordstream.recognisers.method.AcousticModel;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.repeats.Repeats;
import java.util.Arrays;

/** The network on chroma as an acoustic model. Its chord posteriors are blended with those of each frame's repeats. */
final class ChromaAcoustics implements AcousticModel {
    /** In a song, a frame that is not tonal has its odds of no chord raised about twentyfold. */
    private static final float NOT_TONAL_PENALTY = 3;

    private final ChordStates states;
    private final float repeatBlend;
    private final MatrixKernel kernel = MatrixKernel.best();
    private final Network network;

    ChromaAcoustics(Setup setup, Parameters parameters) {
        states = new ChordStates(setup.vocabulary());
        repeatBlend = setup.get(NeuralOptions.REPEAT_BLEND).floatValue();
        network = new Network(NetworkShape.of(setup), parameters, kernel);
    }

    @Override
    public Evidence hear(TrackFeatures track, Chromagram chromagram) {
        float[] penalties = TonalityGate.chordPenalties(chromagram, NOT_TONAL_PENALTY);
        return new Evidence() {
            @Override
            public ChordStates states() {
                return states;
            }

            @Override
            public double[] boundaries() {
                return chromagram.boundaries();
            }

            @Override
            public Passage passage(int fromFrame, int toFrame) {
                return run(
                        Arrays.copyOfRange(chromagram.values(), fromFrame, toFrame),
                        Arrays.copyOfRange(penalties, fromFrame, toFrame));
            }
        };
    }

    private Passage run(float[][] frames, float[] penalties) {
        float[][] chroma = NetworkInput.compress(frames);
        Repeats repeats = NetworkInput.repeatsOf(chroma, kernel);
        NetworkOutput output = network.run(NetworkInput.of(chroma, repeats));
        float[][] own = new float[output.frames()][];
        Arrays.setAll(own, output::chords);
        float[][] posteriors = new float[own.length][];
        for (int t = 0; t < own.length; t++) {
            posteriors[t] = repeats.mean(own, t);
            mix(posteriors[t], own[t], repeatBlend * repeats.strength(t));
            leanToNoChord(posteriors[t], penalties[t]);
        }
        return new Heard(output, posteriors);
    }

    private record Heard(NetworkOutput output, float[][] posteriors) implements Passage {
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
            return output.bassLogits(frame, root);
        }

        @Override
        public float[] keyScores(int frame) {
            return output.keyLogits(frame);
        }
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

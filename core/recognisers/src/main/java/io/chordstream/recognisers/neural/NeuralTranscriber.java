package io.chordstream.recognisers.neural;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.kernels.MatrixKernel;
import io.chordstream.music.Transcription;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.frames.TonalityGate;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.FrameScores;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.method.Transcriber;
import io.chordstream.recognisers.neural.JointSearch.Choice;
import io.chordstream.recognisers.progression.ChordSteps;
import io.chordstream.recognisers.progression.ProgressionCounts;
import io.chordstream.recognisers.repeats.Repeats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the network and the joint search over each {@link Section} of a track. */
final class NeuralTranscriber implements Transcriber {
    /** In a song, a frame that is not tonal has its odds of no chord raised about twentyfold. */
    private static final float NOT_TONAL_PENALTY = 3;

    /** Keeps the log odds of a mean posterior finite. */
    private static final double SUREST = 0.999;

    /** What the network makes of the frames that a section hears. */
    private record Heard(NetworkOutput output, float[][] chordPosteriors) {}

    private final Setup setup;
    private final ChordStates states;
    private final MatrixKernel kernel = MatrixKernel.best();
    private final Network network;
    private final ChordSteps steps;

    NeuralTranscriber(Setup setup, Parameters parameters) {
        this.setup = setup;
        states = new ChordStates(setup.vocabulary());
        network = new Network(NetworkShape.of(setup), parameters, kernel);
        steps = new ChordSteps(ProgressionCounts.from(parameters, states));
    }

    @Override
    public Transcription transcribe(TrackFeatures track, Chromagram chromagram, Vocabulary vocabulary) {
        float[] penalties = TonalityGate.chordPenalties(chromagram, NOT_TONAL_PENALTY);
        List<Choice> choices = new ArrayList<>(chromagram.frames());
        for (Section section : Section.of(chromagram.frames())) {
            Heard heard = hear(chromagram, penalties, section);
            WritableChords evidence = new WritableChords(
                    heard.chordPosteriors(), states, vocabulary, setup.get(NeuralOptions.TRIAD_SHARE));
            choices.addAll(new JointSearch(setup, evidence, heard.output())
                    .run(steps)
                    .subList(section.from() - section.heardFrom(), section.to() - section.heardFrom()));
        }
        boolean inversions = vocabulary.hasInversions() && setup.vocabulary().hasInversions();
        return calibrated(new Runs(states, inversions, track.beats(), setup.get(NeuralOptions.SNAP_SECONDS))
                .transcribe(choices, chromagram.boundaries()));
    }

    @Override
    public FrameScores frameScores(Chromagram chromagram) {
        float[] penalties = TonalityGate.chordPenalties(chromagram, NOT_TONAL_PENALTY);
        float[][] scores = new float[chromagram.frames()][];
        for (Section section : Section.of(chromagram.frames())) {
            float[][] posteriors = hear(chromagram, penalties, section).chordPosteriors();
            for (int t = section.from(); t < section.to(); t++) {
                scores[t] = posteriors[t - section.heardFrom()];
                for (int state = 0; state < scores[t].length; state++) {
                    scores[t][state] = WritableChords.log(scores[t][state]);
                }
            }
        }
        return new FrameScores(states, chromagram.boundaries(), scores);
    }

    private Heard hear(Chromagram chromagram, float[] penalties, Section section) {
        float[][] chroma =
                NetworkInput.compress(Arrays.copyOfRange(chromagram.values(), section.heardFrom(), section.heardTo()));
        Repeats repeats = NetworkInput.repeatsOf(chroma, kernel);
        NetworkOutput output = network.run(NetworkInput.of(chroma, repeats));
        float[][] own = new float[output.frames()][];
        Arrays.setAll(own, output::chords);
        float blend = setup.get(NeuralOptions.REPEAT_BLEND).floatValue();
        float[][] posteriors = new float[own.length][];
        for (int t = 0; t < own.length; t++) {
            posteriors[t] = repeats.mean(own, t);
            mix(posteriors[t], own[t], blend * repeats.strength(t));
            leanToNoChord(posteriors[t], penalties[section.heardFrom() + t]);
        }
        return new Heard(output, posteriors);
    }

    private static void mix(float[] repeated, float[] own, float repeatedShare) {
        for (int state = 0; state < own.length; state++) {
            repeated[state] = repeatedShare * repeated[state] + (1 - repeatedShare) * own[state];
        }
    }

    private static void leanToNoChord(float[] posteriors, float penalty) {
        if (penalty > 0) {
            float kept = (float) Math.exp(-penalty);
            float noChord = posteriors[ChordStates.NO_CHORD] + WritableChords.LEAST_PROBABILITY;
            float total = noChord + kept * Math.max(0, 1 - noChord);
            for (int state = 0; state < posteriors.length; state++) {
                posteriors[state] *= kept / total;
            }
            posteriors[ChordStates.NO_CHORD] = noChord / total;
        }
    }

    /** Platt scaling of each segment's mean posterior, with its length as a second input. */
    private Transcription calibrated(Transcription raw) {
        double slope = setup.get(NeuralOptions.CONFIDENCE_SLOPE);
        double perLogSecond = setup.get(NeuralOptions.CONFIDENCE_LENGTH);
        double bias = setup.get(NeuralOptions.CONFIDENCE_BIAS);
        List<Double> confidences = new ArrayList<>();
        for (int i = 0; i < raw.confidences().size(); i++) {
            double mean =
                    Math.max(1 - SUREST, Math.min(SUREST, raw.confidences().get(i)));
            double seconds = raw.chords().segments().get(i).durationSeconds();
            double logOdds = slope * Math.log(mean / (1 - mean)) + perLogSecond * Math.log(seconds) + bias;
            confidences.add(Math.round(1000 / (1 + Math.exp(-logOdds))) / 1000.0);
        }
        return new Transcription(raw.chords(), confidences, raw.keys(), raw.bass());
    }
}

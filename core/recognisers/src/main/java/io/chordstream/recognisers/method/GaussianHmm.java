package io.chordstream.recognisers.method;

import io.chordstream.features.ChromaLayout;
import io.chordstream.features.FeatureSettings;
import io.chordstream.features.chroma.Option;
import io.chordstream.music.Vocabulary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An HMM trained by maximum likelihood, as in section IV-B of Ni, McVicar, Santos-Rodríguez and De Bie (2012), with one
 * Gaussian for each chord quality. Its kinds differ in the hidden chains that they make of the counted steps.
 */
public abstract class GaussianHmm implements Recogniser {
    @Override
    public Vocabulary defaultVocabulary() {
        return Vocabulary.MAJMIN;
    }

    @Override
    public boolean accepts(ChromaLayout layout) {
        return layout.transposable();
    }

    @Override
    public List<Option<?>> trainingOptions(FeatureSettings features) {
        return ChordMixtures.TRAINING_OPTIONS;
    }

    @Override
    public List<Option<?>> decodingOptions(FeatureSettings features) {
        return ChordMixtures.DECODING_OPTIONS;
    }

    @Override
    public Parameters train(TrainingJob job) {
        Map<String, float[]> arrays =
                new HashMap<>(ProgressionTrainer.count(job).arrays());
        arrays.putAll(ChordMixtureTrainer.train(job, 1, job::reached));
        return new Parameters(arrays);
    }

    @Override
    public Decoder load(Setup setup, Parameters parameters) {
        ChordStates states = new ChordStates(setup.vocabulary());
        return decoder(
                states,
                new ChordMixtures(setup, parameters, 1),
                new ProgressionModel(ProgressionCounts.from(parameters, states)));
    }

    protected abstract Decoder decoder(ChordStates states, ChordScorer emissions, ProgressionModel progressions);
}

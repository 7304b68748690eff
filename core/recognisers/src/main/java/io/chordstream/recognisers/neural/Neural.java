package io.chordstream.recognisers.neural;

import io.chordstream.features.ChromaLayout;
import io.chordstream.features.FeatureSettings;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Vocabulary;
import io.chordstream.options.Option;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Recogniser;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.method.TrainingJob;
import io.chordstream.recognisers.method.Transcriber;
import io.chordstream.recognisers.progression.ProgressionTrainer;
import io.chordstream.recognisers.search.JointSearch;
import io.chordstream.recognisers.search.JointTranscriber;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** A convolutional network gives posteriors of key, chord and bass, and HPA's three chains decode them jointly. */
public final class Neural implements Recogniser {
    /** Chord steps are counted on frames of about a beat, as the smoothing of the counts expects. */
    private static final double COUNTED_FRAME_SECONDS = 0.37;

    @Override
    public FeatureSettings defaultFeatures() {
        return FeatureSettings.parse("nnls");
    }

    @Override
    public Vocabulary defaultVocabulary() {
        return Vocabulary.FULL;
    }

    @Override
    public boolean accepts(ChromaLayout layout) {
        return layout == ChromaLayout.BASS_TREBLE;
    }

    @Override
    public List<Option<?>> trainingOptions(FeatureSettings features) {
        return NeuralOptions.TRAINING;
    }

    @Override
    public List<Option<?>> decodingOptions(FeatureSettings features) {
        return NeuralOptions.DECODING;
    }

    @Override
    public Parameters train(TrainingJob job) {
        NetworkTrainer trainer = ServiceLoader.load(NetworkTrainer.class, Neural.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "no-training-engine", "Training a network needs chordstream-torch on the class path."));
        Map<String, float[]> arrays = new HashMap<>(trainer.train(job).arrays());
        arrays.putAll(
                ProgressionTrainer.countOnGrid(job, new ChordStates(job.setup().vocabulary()), COUNTED_FRAME_SECONDS)
                        .arrays());
        return new Parameters(arrays);
    }

    @Override
    public Transcriber load(Setup setup, Parameters parameters) {
        return new JointTranscriber(new ChromaAcoustics(setup, parameters), new JointSearch(setup, parameters));
    }
}

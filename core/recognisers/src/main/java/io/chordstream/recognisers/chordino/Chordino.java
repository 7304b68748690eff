package io.chordstream.recognisers.chordino;

import io.chordstream.features.FeatureSettings;
import io.chordstream.music.Chord;
import io.chordstream.options.Option;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Recogniser;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.method.TrainingJob;
import io.chordstream.recognisers.method.Transcriber;
import io.chordstream.recognisers.progression.Smoothing;
import java.util.List;

/**
 * Chordino's method, on the NNLS chroma of Mauch and Dixon (2010): fixed chord profiles, and an HMM in which every change
 * is as likely as every other. It needs no training: examples only choose how strongly it smooths.
 */
public final class Chordino implements Recogniser {
    /** The plugin stays in a chord with probability 0.99, and shares the rest among some 180 others. */
    private static final Smoothing SMOOTHING = new Smoothing(Math.log(0.99 / (0.01 / 180)));

    @Override
    public List<Option<?>> trainingOptions(FeatureSettings features) {
        return List.of();
    }

    @Override
    public List<Option<?>> decodingOptions(FeatureSettings features) {
        return List.of(Smoothing.OPTION, ChordProfiles.NO_CHORD_WEIGHT);
    }

    @Override
    public boolean needsExamples() {
        return false;
    }

    @Override
    public Parameters train(TrainingJob job) {
        List<Chord> dictionary = ChordDictionary.within(job.setup().vocabulary());
        return new Parameters(
                SMOOTHING.train(job, new ChordProfiles(job.setup(), dictionary), dictionary, job::reached));
    }

    @Override
    public Transcriber load(Setup setup, Parameters parameters) {
        List<Chord> dictionary = ChordDictionary.within(setup.vocabulary());
        return new ChordinoTranscriber(setup, dictionary, SMOOTHING.transitions(dictionary.size(), setup, parameters));
    }
}

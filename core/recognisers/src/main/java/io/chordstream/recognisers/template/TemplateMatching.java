package io.chordstream.recognisers.template;

import io.chordstream.features.FeatureSettings;
import io.chordstream.music.Chord;
import io.chordstream.options.Option;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Recogniser;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.method.TrainingJob;
import io.chordstream.recognisers.method.Transcriber;
import io.chordstream.recognisers.progression.Smoothing;
import io.chordstream.recognisers.search.ChordChain;
import java.util.List;

/**
 * Binary chord templates, with a decision in each frame or smoothed by an HMM (section 2.1). It needs no training:
 * examples only choose how strongly it smooths.
 */
public final class TemplateMatching implements Recogniser {
    /** Chosen on the validation split of McGill Billboard. */
    private static final Smoothing SMOOTHING = new Smoothing(7.5);

    @Override
    public List<Option<?>> trainingOptions(FeatureSettings features) {
        return List.of();
    }

    @Override
    public List<Option<?>> decodingOptions(FeatureSettings features) {
        return List.of(Smoothing.OPTION, Templates.SIGMA_SQUARED, Templates.NO_CHORD_FIT, Templates.RARE_CHORD_PENALTY);
    }

    @Override
    public boolean needsExamples() {
        return false;
    }

    @Override
    public Parameters train(TrainingJob job) {
        List<Chord> chords = new ChordStates(job.setup().vocabulary()).chords();
        return new Parameters(SMOOTHING.train(job, new Templates(job.setup()), chords, job::reached));
    }

    @Override
    public Transcriber load(Setup setup, Parameters parameters) {
        ChordStates states = new ChordStates(setup.vocabulary());
        return new ChordChain(states, new Templates(setup), SMOOTHING.transitions(states.size(), setup, parameters));
    }
}

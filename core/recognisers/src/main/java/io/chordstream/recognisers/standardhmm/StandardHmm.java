package io.chordstream.recognisers.standardhmm;

import io.chordstream.features.FeatureSettings;
import io.chordstream.recognisers.method.ChordChain;
import io.chordstream.recognisers.method.ChordScorer;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Decoder;
import io.chordstream.recognisers.method.GaussianHmm;
import io.chordstream.recognisers.method.ProgressionModel;

/**
 * An HMM whose only hidden chain is the chord (section II-B). On a chromagram with a bass and a treble, one Gaussian
 * covers both.
 */
public final class StandardHmm extends GaussianHmm {
    @Override
    public FeatureSettings defaultFeatures() {
        return FeatureSettings.parse("lbc");
    }

    @Override
    protected Decoder decoder(ChordStates states, ChordScorer emissions, ProgressionModel progressions) {
        return new ChordChain(states, emissions, progressions.chordsAlone());
    }
}

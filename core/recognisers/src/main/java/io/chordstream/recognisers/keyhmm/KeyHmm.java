package io.chordstream.recognisers.keyhmm;

import io.chordstream.features.FeatureSettings;
import io.chordstream.recognisers.method.ChordScorer;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Decoder;
import io.chordstream.recognisers.method.GaussianHmm;
import io.chordstream.recognisers.method.ProgressionModel;

/** K-HMM: HPA without the bass chain, so that the key alone shapes how chords follow each other. */
public final class KeyHmm extends GaussianHmm {
    @Override
    public FeatureSettings defaultFeatures() {
        return FeatureSettings.parse("tonal-centroid:of=cqt");
    }

    @Override
    protected Decoder decoder(ChordStates states, ChordScorer emissions, ProgressionModel progressions) {
        return new KeyHmmDecoder(states, emissions, progressions);
    }
}

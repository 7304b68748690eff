package io.chordstream.recognisers.hmm;

import io.chordstream.recognisers.frames.ChordScorer;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Transcriber;
import io.chordstream.recognisers.mixtures.GaussianHmm;
import io.chordstream.recognisers.progression.ProgressionModel;
import io.chordstream.recognisers.search.ChordChain;

/**
 * An HMM whose only hidden chain is the chord (section II-B). On a chromagram with a bass and a treble, one Gaussian
 * covers both.
 */
public final class StandardHmm extends GaussianHmm {
    @Override
    protected Transcriber transcriber(ChordStates states, ChordScorer emissions, ProgressionModel progressions) {
        return new ChordChain(states, emissions, progressions.chordsAlone());
    }
}

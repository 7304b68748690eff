package io.chordstream.recognisers.keyhmm;

import io.chordstream.recognisers.frames.ChordScorer;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Transcriber;
import io.chordstream.recognisers.mixtures.GaussianHmm;
import io.chordstream.recognisers.progression.ProgressionModel;

/** K-HMM: HPA without the bass chain, so that the key alone shapes how chords follow each other. */
public final class KeyHmm extends GaussianHmm {
    @Override
    protected Transcriber transcriber(ChordStates states, ChordScorer emissions, ProgressionModel progressions) {
        return new KeyHmmTranscriber(states, emissions, progressions);
    }
}

package io.chordstream.recognisers.method;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Transcription;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.hmm.SummableTransitions;

/** Decodes an HMM whose one hidden chain is a vocabulary's chords. */
public record ChordChain(ChordStates states, ChordScorer scorer, SummableTransitions transitions) implements Decoder {
    @Override
    public Transcription decode(TrackFeatures track, Chromagram chromagram, Vocabulary vocabulary) {
        FrameScores scores = frameScores(chromagram);
        return new ChordTranscriber(scores.boundaries(), StateLabels.of(states, vocabulary))
                .decode(scores.logScores(), transitions);
    }

    @Override
    public FrameScores frameScores(Chromagram chromagram) {
        return scorer.frameScores(chromagram, states);
    }
}

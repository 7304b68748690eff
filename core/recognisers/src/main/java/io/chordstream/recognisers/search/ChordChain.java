package io.chordstream.recognisers.search;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Transcription;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.evidence.Evidence;
import io.chordstream.recognisers.frames.ChordScorer;
import io.chordstream.recognisers.markov.SummableTransitions;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.FrameScores;
import io.chordstream.recognisers.method.Transcriber;
import io.chordstream.recognisers.states.StateLabels;

/** Decodes an HMM whose one hidden chain is a vocabulary's chords. */
public record ChordChain(ChordStates states, ChordScorer scorer, SummableTransitions transitions)
        implements Transcriber {
    @Override
    public Transcription transcribe(TrackFeatures track, Chromagram chromagram, Vocabulary vocabulary) {
        FrameScores scores = scorer.frameScores(chromagram, states);
        return new ChordSearch(scores.boundaries(), StateLabels.of(states, vocabulary))
                .decode(scores.logScores(), transitions);
    }

    @Override
    public Evidence hear(TrackFeatures track, Chromagram chromagram) {
        return Evidence.of(scorer.frameScores(chromagram, states));
    }
}

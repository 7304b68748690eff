package io.chordstream.recognisers.chordino;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Chord;
import io.chordstream.music.Transcription;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.evidence.Evidence;
import io.chordstream.recognisers.frames.Frames;
import io.chordstream.recognisers.markov.UniformTransitions;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.method.Transcriber;
import io.chordstream.recognisers.search.ChordSearch;
import io.chordstream.recognisers.states.StateLabels;
import java.util.List;

/** Decodes the dictionary, whose states include inversions. Frame scores are for the whole vocabulary instead. */
final class ChordinoTranscriber implements Transcriber {
    private final ChordStates states;
    private final List<Chord> dictionary;
    private final ChordProfiles ofDictionary;
    private final ChordProfiles ofVocabulary;
    private final UniformTransitions transitions;

    ChordinoTranscriber(Setup setup, List<Chord> dictionary, UniformTransitions transitions) {
        this.dictionary = dictionary;
        this.transitions = transitions;
        states = new ChordStates(setup.vocabulary());
        ofDictionary = new ChordProfiles(setup, dictionary);
        ofVocabulary = new ChordProfiles(setup, states.chords());
    }

    @Override
    public Transcription transcribe(TrackFeatures track, Chromagram chromagram, Vocabulary vocabulary) {
        Frames frames = ofDictionary.frames(chromagram);
        StateLabels labels = new StateLabels(dictionary, states.vocabulary(), vocabulary);
        return new ChordSearch(frames.boundaries(), labels).decode(ofDictionary.logScores(frames), transitions);
    }

    @Override
    public Evidence hear(TrackFeatures track, Chromagram chromagram) {
        return Evidence.of(ofVocabulary.frameScores(chromagram, states));
    }
}

package io.chordstream.recognisers.chordino;

import io.chordstream.music.Chord;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.states.StateLabels;
import java.util.List;

/** The chords that Chordino tells apart: those that its published transcriptions of McGill Billboard hold. */
final class ChordDictionary {
    private static final List<String> ON_C = List.of(
            "C",
            "C/2",
            "C/3",
            "C/5",
            "C/b7",
            "C:maj6",
            "C:maj7",
            "C:7",
            "C:7/3",
            "C:min",
            "C:min6",
            "C:min7",
            "C:dim",
            "C:hdim7",
            "C:hdim7/b7",
            "C:aug");

    private ChordDictionary() {}

    /** No chord, then every chord that reduces to one of the vocabulary. */
    static List<Chord> within(Vocabulary vocabulary) {
        return StateLabels.onEveryRoot(ON_C, vocabulary);
    }
}

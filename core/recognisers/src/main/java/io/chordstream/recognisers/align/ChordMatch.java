package io.chordstream.recognisers.align;

import io.chordstream.music.Chord;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.method.ChordStates;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The states of a model that can stand for a chord of a sheet. Sheets write C where Cmaj7 is played, and name chords
 * that a model's vocabulary lacks.
 *
 * @param own the state that the chord reduces to, if there is one
 * @param family all with that root and triad or, if there is none, with those that share the most notes with the chord
 */
record ChordMatch(List<Integer> own, List<Integer> family) {
    static ChordMatch of(Chord chord, ChordStates states) {
        if (!(chord instanceof Chord.Pitched pitched)) {
            return new ChordMatch(List.of(ChordStates.NO_CHORD), List.of(ChordStates.NO_CHORD));
        }
        List<Integer> own = states.stateOf(chord).stream().boxed().toList();
        List<Integer> closest = own.isEmpty() ? sharingMostNotes(pitched, states) : own;
        Set<Integer> family = new TreeSet<>();
        for (int state : closest) {
            int root = ChordStates.root(state);
            Chord triad = Vocabulary.TRIADS.reduce(states.chord(state));
            IntStream.range(0, states.vocabulary().qualities().size())
                    .map(quality -> ChordStates.state(quality, root))
                    .filter(other ->
                            Vocabulary.TRIADS.reduce(states.chord(other)).equals(triad))
                    .forEach(family::add);
        }
        return new ChordMatch(own, List.copyOf(family));
    }

    ChordMatch transpose(int semitones) {
        return new ChordMatch(transposed(own, semitones), transposed(family, semitones));
    }

    private static List<Integer> transposed(List<Integer> states, int semitones) {
        return states.stream()
                .map(state -> ChordStates.transpose(state, semitones))
                .toList();
    }

    private static List<Integer> sharingMostNotes(Chord.Pitched chord, ChordStates states) {
        int notes = pitchClasses(chord);
        TreeMap<Integer, List<Integer>> byDifference = new TreeMap<>();
        for (int state = 0; state < states.size(); state++) {
            if (states.chord(state) instanceof Chord.Pitched other) {
                int otherRoot = other.root().pitchClass() == chord.root().pitchClass() ? 0 : 1;
                int difference = Integer.bitCount(notes ^ pitchClasses(other)) + otherRoot;
                byDifference
                        .computeIfAbsent(difference, unused -> new ArrayList<>())
                        .add(state);
            }
        }
        return byDifference.firstEntry().getValue();
    }

    private static int pitchClasses(Chord.Pitched chord) {
        int shifted = chord.intervals() << chord.root().pitchClass();
        return (shifted | shifted >> 12) & 0xfff;
    }
}

package io.chordstream.recognisers.chordino;

import io.chordstream.music.Chord;
import io.chordstream.music.Vocabulary;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
        Stream<Chord> pitched = ON_C.stream()
                .map(Chord::parse)
                .filter(chord -> !vocabulary.reduce(chord).equals(Chord.UNKNOWN))
                .flatMap(chord -> IntStream.range(0, 12).mapToObj(chord::transpose));
        return Stream.concat(Stream.of(Chord.NONE), pitched).toList();
    }
}

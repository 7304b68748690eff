package io.chordstream.music;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VocabularyTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # chord      | majmin | triads | sevenths | full
            C:9/3        | C:maj  | C:maj  | C:7      | C:7/3
            C:7(#9)      | C:maj  | C:maj  | C:7      | C:7
            C:min11      | C:min  | C:min  | C:min7   | C:min7
            C:maj6(9)    | C:maj  | C:maj  | C:maj    | C:maj6
            C:(b3,5)     | C:min  | C:min  | C:min    | C:min
            C:7(*5)      | C:maj  | C:maj  | C:7      | C:7
            C:hdim7      | X      | C:dim  | X        | C:hdim7
            C:dim7       | X      | C:dim  | X        | C:dim7
            C:sus4(b7,9) | X      | C:sus4 | X        | C:sus4
            C:5          | X      | X      | X        | X
            N            | N      | N      | N        | N
            """)
    void reducesToTheFullestChordThatFits(String chord, String majmin, String triads, String sevenths, String full) {
        assertThat(Stream.of(Vocabulary.values())
                        .map(vocabulary -> vocabulary.reduce(Chord.parse(chord)).toString()))
                .containsExactly(majmin, triads, sevenths, full);
    }

    @ParameterizedTest
    @ValueSource(strings = {"maj", "min", "maj/3", "maj/5", "maj6", "maj7", "min7", "7", "dim", "aug"})
    void fullHoldsThePapersChords(String type) {
        for (int root = 0; root < 12; root++) {
            Chord chord = Chord.parse(Note.of(root) + ":" + type);
            assertThat(Vocabulary.FULL.reduce(chord)).isEqualTo(chord);
        }
    }
}

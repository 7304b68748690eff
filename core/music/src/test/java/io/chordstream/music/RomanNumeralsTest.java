package io.chordstream.music;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RomanNumeralsTest {
    @ParameterizedTest
    @CsvSource({
        "C:maj, D:min7, ii7",
        "C:maj, G:7/3, V7/3",
        "C:maj, A#:maj, bVII",
        "C:maj, F#:hdim7, #ivø7",
        "Eb:maj, Ab:maj7, IVmaj7",
        "A:min, C:maj, III",
        "A:min, G#:dim7, #vii°7",
        "A:min, N, N.C.",
        "N, A:min, Am"
    })
    void namesAChordByItsPlaceInTheKey(String key, String chord, String name) {
        assertThat(RomanNumerals.name(Chord.parse(chord), Key.parse(key))).isEqualTo(name);
    }
}

package io.chordstream.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsensusTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            the majority wins at each moment | C C G; C F F; A:min F G   | C F G
            the earliest breaks a tie        | F; C; G                   | F
            variants of a triad vote as one  | G; G; C:7; C/3; C:7/3     | C:7
            then the notes, then the bass    | C; C:7/5; C:7/3; C:7/3    | C:7/3
            no chord can win                 | C; N; N                   | N
            X and the ended abstain          | X X; C; X G               | C G
            with no vote it is unknown       | X C; X C                  | X C
            spelling makes no change         | C# G; Db Db; G Db         | C# C#
            """)
    void votes(String behaviour, String systems, String expected) {
        assertThat(Consensus.of(Stream.of(systems.split("; "))
                        .map(ConsensusTest::timeline)
                        .toList()))
                .as(behaviour)
                .isEqualTo(timeline(expected));
    }

    private static Timeline<Chord> timeline(String labels) {
        return Timeline.of(Labs.chords(labels), Chord.UNKNOWN);
    }
}

package io.chordstream.streams;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PositionTest {
    private static final Position HELD = new Position(1, 10, 5000);

    @ParameterizedTest(name = "{4}")
    @CsvSource({
        "1, 10, 5000, true, the same record again",
        "1, 11, 4000, true, the next record from a slow clock",
        "1, 9, 5000, false, the record before",
        "1, 0, 6000, true, the first record of a topic that was made again",
        "0, 0, 5001, true, a later record in another partition",
        "2, 99, 4999, false, an earlier record in another partition",
        "2, 0, 5000, true, a tie with a higher partition",
        "0, 99, 5000, false, a tie with a lower partition"
    })
    void decidesWhichRecordStands(int partition, long offset, long timestampMillis, boolean replaces, String what) {
        assertThat(new Position(partition, offset, timestampMillis).replaces(HELD))
                .isEqualTo(replaces);
    }
}

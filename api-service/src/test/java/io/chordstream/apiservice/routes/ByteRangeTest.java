package io.chordstream.apiservice.routes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ByteRangeTest {
    @ParameterizedTest
    @CsvSource({
        "bytes=0-0, 0, 1",
        "bytes=10-, 10, 100",
        "bytes=90-500, 90, 100",
        "bytes=-30, 70, 100",
        "bytes=-500, 0, 100"
    })
    void aRangeIsCutToTheFile(String header, long start, long end) {
        assertThat(ByteRange.parse(header, 100)).contains(new ByteRange(start, end));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bytes=5-2", "bytes=0-1,5-6", "seconds=0-1", "bytes=-"})
    void oneThatIsNotUnderstoodIsIgnored(String header) {
        assertThat(ByteRange.parse(header, 100)).isEmpty();
    }
}

package io.chordstream.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class TimelineTest {
    private final Timeline<String> timeline = new Timeline.Builder<String>()
            .until(1, "a")
            .until(2, "a")
            .until(2, "empty")
            .until(5, "b")
            .until(7, "a")
            .build();

    @Test
    void mergesRepeatsAndDropsEmptySegments() {
        assertThat(timeline.segments())
                .containsExactly(new Segment<>(0, 2, "a"), new Segment<>(2, 5, "b"), new Segment<>(5, 7, "a"));
        assertThat(timeline.map(String::length)).isEqualTo(Timeline.constant(1, 7));
    }

    @Test
    void aBoundaryBelongsToTheLaterSegment() {
        assertThat(List.of(timeline.at(-1), timeline.at(2), timeline.at(5), timeline.at(99)))
                .containsExactly("a", "b", "a", "a");
    }

    @Test
    void thePrevalentLabelAddsUpItsSegments() {
        assertThat(timeline.prevalent(0, 7)).isEqualTo("a");
        assertThat(timeline.prevalent(1, 6)).isEqualTo("b");
    }

    @Test
    void aSliceStartsAtZeroAndIsFilledPastTheEnd() {
        assertThat(timeline.slice(4, 9, "-").segments())
                .containsExactly(new Segment<>(0, 1, "b"), new Segment<>(1, 3, "a"), new Segment<>(3, 5, "-"));
    }

    @Test
    void aGapIsNoTimeline() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Timeline<>(List.of(new Segment<>(0, 1, "a"), new Segment<>(2, 3, "b"))));
    }
}

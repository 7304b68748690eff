package io.chordstream.scoring;

import static io.chordstream.scoring.Labs.score;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TotalsTest {
    private final Scores longAndRight = score("C C C", "C C C");
    private final Scores shortAndWrong = score("C", "G");
    private final Scores notJudged = score("C:5", "C:5");

    @Test
    void meansAreOverTimeOrOverJudgedSongs() {
        Totals totals = Totals.of(List.of(longAndRight, shortAndWrong, notJudged));
        assertThat(totals.tracks()).isEqualTo(3);
        assertThat(totals.weighted(Metric.MAJMIN)).isEqualTo(0.75);
        assertThat(totals.perSong(Metric.MAJMIN)).isEqualTo(0.5);
        assertThat(totals.weightedByName()).containsEntry("root", 0.8).doesNotContainKey("key");
    }

    @Test
    void partsMergeIntoTheWhole() {
        assertThat(Totals.NONE.plus(longAndRight).merge(Totals.of(List.of(shortAndWrong, notJudged))))
                .isEqualTo(Totals.of(List.of(longAndRight, shortAndWrong, notJudged)));
    }

    @Test
    void aTrackCanBeTakenBack() {
        Totals rest = Totals.of(List.of(longAndRight, notJudged)).minus(longAndRight);
        assertThat(rest).isEqualTo(Totals.of(List.of(notJudged)));
        assertThat(rest.minus(notJudged)).isEqualTo(Totals.NONE);
    }
}

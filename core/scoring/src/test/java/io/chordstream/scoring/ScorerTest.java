package io.chordstream.scoring;

import static io.chordstream.scoring.Labs.score;
import static io.chordstream.scoring.Labs.seconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.music.Bass;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Segment;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScorerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A:maj/3 | A:maj    | root majmin mirex thirds triads sevenths tetrads overlap ncp
            A:maj   | A:maj7   | root majmin majmin_inv mirex thirds thirds_inv triads triads_inv overlap bass
            A:maj   | A:min    | root bass
            A:min7  | C:maj6   | mirex ncp
            C:maj   | C:sus4   | root thirds thirds_inv bass
            C:maj/3 | E:min    | bass
            C:aug7  | C:aug    | root mirex thirds thirds_inv triads triads_inv overlap bass
            C:maj11 | C:maj7/3 | root majmin mirex thirds triads sevenths tetrads overlap
            C:maj   | N        | ''
            N       | X        | root mirex
            """)
    void eachMetricAcceptsWhatItShould(String reference, String estimate, String accepting) {
        Scores scores = score(reference, estimate);
        assertThat(scores.byMetric().keySet().stream()
                        .filter(metric -> scores.fraction(metric) == 1)
                        .map(Metric::toString)
                        .filter(name -> !name.endsWith("seg")))
                .containsExactly(accepting.isEmpty() ? new String[0] : accepting.split(" "));
    }

    @Test
    void spellingDoesNotMatter() {
        assertThat(score("C#:9 Cb N", "Db:7(9) B:maj N").fractionsByName().values())
                .hasSize(19)
                .containsOnly(1.0);
    }

    @Test
    void whatAMetricCannotJudgeHasNoWeight() {
        Scores scores = score("C X C:sus4 G", "C C C C");
        assertThat(scores.get(Metric.ROOT)).isEqualTo(new Score(2 / 3.0, 3));
        assertThat(scores.get(Metric.MAJMIN)).isEqualTo(new Score(0.5, 2));
        assertThat(score("C:5", "C:5").get(Metric.MAJMIN).isJudged()).isFalse();
    }

    @Test
    void repeatedRowsAreOneSegment() {
        assertThat(score("C C G G", "C:maj C G G").fraction(Metric.SEG)).isEqualTo(1);
        Scores chopped = score("C C C C", "C G G G");
        assertThat(chopped.fraction(Metric.OVERSEG)).isEqualTo(0.75);
        assertThat(chopped.fraction(Metric.UNDERSEG)).isEqualTo(1);
    }

    @Test
    void onlyTheSpanOfTheReferenceIsScored() {
        List<Segment<Chord>> late = List.of(new Segment<>(1, 5, Chord.parse("C")));
        assertThat(Scorer.chords(late, Labs.chords("G C C C")).get(Metric.ROOT)).isEqualTo(new Score(0.75, 4));
        assertThat(Scorer.chords(late, Labs.chords("C")).get(Metric.ROOT)).isEqualTo(new Score(0, 4));
        assertThat(Scorer.chords(late, List.of()).fraction(Metric.SEG)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "C:maj,C:maj,1", "C#:min,Db:min,1", "C:maj,G:maj,0.5", "C:maj,F:maj,0", "C:maj,A:min,0.3", "A:min,C:maj,0.3",
        "C:maj,Eb:min,0", "C:maj,C:min,0.2", "C:maj,G:min,0", "G:mixolydian,G:maj,1", "C:maj,N,0", "N,N,1"
    })
    void nearKeysEarnPartCredit(String reference, String estimate, double credit) {
        assertThat(Scorer.keyCredit(Key.parse(reference), Key.parse(estimate))).isEqualTo(credit);
    }

    @Test
    void keysAreScoredWhereTheReferenceHasOne() {
        Scores scores = Scorer.keys(seconds("N C:maj D:maj", Key::parse), seconds("C:maj C:maj A:maj", Key::parse));
        assertThat(scores.get(Metric.KEY)).isEqualTo(new Score(0.75, 2));
    }

    @Test
    void aBassLineReplacesTheBassOfTheChords() {
        Scores bass = Scorer.bass(seconds("C# N G G", Bass::parse), seconds("Db N G A", Bass::parse));
        assertThat(score("C", "C").with(bass).get(Metric.BASS)).isEqualTo(new Score(0.75, 4));
    }
}

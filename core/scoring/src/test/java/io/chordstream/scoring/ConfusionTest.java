package io.chordstream.scoring;

import static io.chordstream.scoring.Labs.chords;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.music.Vocabulary;
import io.chordstream.scoring.ConfusionMatrix.Row;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConfusionTest {
    private final Confusion confusion = Confusion.sum(List.of(
            Confusion.of(chords("C C:7 C/3 C# X"), chords("C:maj7 C:min G Db C")),
            Confusion.of(chords("A:min A:min C:dim N"), chords("N A:dim C:dim N"))));

    @Test
    void aQualityIsRecalledOnlyOnItsRoot() {
        ConfusionMatrix matrix = confusion.byQuality(Vocabulary.MAJMIN);
        assertThat(matrix.columns()).containsExactly("maj", "min", "N", "other", "wrong root");
        assertThat(matrix.rows())
                .containsExactly(
                        new Row("maj", List.of(2.0, 1.0, 0.0, 0.0, 1.0)),
                        new Row("min", List.of(0.0, 0.0, 1.0, 1.0, 0.0)),
                        new Row("N", List.of(0.0, 0.0, 1.0, 0.0, 0.0)));
        assertThat(matrix.rows()).map(matrix::recall).containsExactly(0.5, 0.0, 1.0);
    }

    @Test
    void chordsAreComparedWhateverTheirSpelling() {
        ConfusionMatrix matrix = confusion.byChord(Vocabulary.MAJMIN);
        assertThat(matrix.columns()).hasSize(26);
        assertThat(matrix.rows()).map(matrix::recall).containsExactly(1 / 3.0, 1.0, 0.0, 1.0);
    }
}

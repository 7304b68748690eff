package io.chordstream.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.music.format.FileKind;
import io.chordstream.music.format.TimedAnnotation;
import io.chordstream.music.format.TrackFiles;
import io.chordstream.scoring.Metric;
import io.chordstream.scoring.Scorer;
import io.chordstream.scoring.Totals;
import io.chordstream.testkit.Needs;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** The default model may not fall below its published scores on the held-out songs. */
class BillboardFloorTest {
    @Test
    void theDefaultModelKeepsItsScores() {
        Chordstream chordstream = new Chordstream();
        Totals totals = Totals.NONE;
        for (TrackFiles song : TrackFiles.group(TrackFiles.list(Needs.data("billboard/test"), Assertions::fail))) {
            var truth = (TimedAnnotation)
                    chordstream.readLabels(song.find(FileKind.CHORDS).orElseThrow());
            Result result = chordstream.analyse(song.find(FileKind.CHROMA).orElseThrow());
            totals = totals.plus(Scorer.chords(truth.chords().orElseThrow(), result.chords()));
        }

        assertThat(totals.tracks()).isEqualTo(84);
        assertThat(totals.weighted(Metric.MAJMIN)).isGreaterThan(0.816);
        assertThat(totals.weighted(Metric.SEVENTHS_INV)).isGreaterThan(0.692);
    }
}

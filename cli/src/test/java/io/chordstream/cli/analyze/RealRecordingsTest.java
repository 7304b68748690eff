package io.chordstream.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.cli.Run;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import io.chordstream.music.format.AnalysisJson;
import io.chordstream.music.format.LabFile;
import io.chordstream.scoring.Metric;
import io.chordstream.scoring.Scorer;
import io.chordstream.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Floors for the bundled HPA model on audio that it never trained on. */
class RealRecordingsTest {
    @Test
    void soloGuitarMatchesItsLabels() {
        Timeline<Chord> labels = LabFile.readChords(Needs.data("recordings/guitar-demo.chords.lab"));

        assertThat(majmin(labels, analyse("guitar-demo.mp3").chords())).isGreaterThanOrEqualTo(0.88);
    }

    @Test
    void aSongWithVocalsAgreesWithChordinoAndIsRarelyNoChord() {
        Timeline<Chord> chordino = LabFile.readChords(Needs.data("reference/chordino/lets-go-fishin.chords.lab"));

        Timeline<Chord> chords = analyse("lets-go-fishin.ogg").chords();

        assertThat(majmin(chordino, chords)).isGreaterThanOrEqualTo(0.75);
        assertThat(chords.secondsByLabel(0, chords.durationSeconds()).getOrDefault(Chord.NONE, 0.0))
                .isLessThan(0.08 * chords.durationSeconds());
    }

    @Test
    void theHungarianDanceIsInGMinor() {
        assertThat(analyse("hungarian-dance-5.ogg").mainKey()).hasToString("G:min");
    }

    @ParameterizedTest
    @ValueSource(strings = {"speech.ogg", "robin.ogg"})
    void speechAndBirdsongHaveNoChordAndNoKey(String file) {
        Transcription result = analyse(file);

        assertThat(result.chords().segments()).extracting(Segment::label).containsExactly(Chord.NONE);
        assertThat(result.mainKey()).isEqualTo(Key.NONE);
    }

    private static Transcription analyse(String file) {
        Run run = Run.of("analyze", Needs.data("recordings/" + file), "--model", "hpa", "--format", "json");
        return AnalysisJson.read(run.succeeded().getBytes(UTF_8)).transcription();
    }

    private static double majmin(Timeline<Chord> reference, Timeline<Chord> estimate) {
        return Scorer.chords(reference, estimate).fraction(Metric.MAJMIN);
    }
}

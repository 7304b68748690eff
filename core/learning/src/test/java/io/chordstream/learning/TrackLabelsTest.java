package io.chordstream.learning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Key;
import io.chordstream.music.format.AnnotationFile;
import io.chordstream.music.format.AnnotationKind;
import io.chordstream.music.format.AnnotationLimits;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TrackLabelsTest {
    private static final TrackFeatures FEATURES = Tracks.song(0).features();
    private static final AnnotationFile CHORDS = file(AnnotationKind.CHORDS, "0 4 G\n4 6 C\n6 8 D\n8 12 G\n");
    private static final AnnotationFile KEYS = file(AnnotationKind.KEYS, "0 12 E:min\n");
    private static final AnnotationFile SHEET = file(AnnotationKind.SHEET, "[G]la [C]la [D]la\n");

    @Test
    void chordsAndKeysCombineInEitherOrder() {
        assertThat(keyAtEnd(CHORDS, KEYS)).isEqualTo(Key.parse("E:min"));
        assertThat(keyAtEnd(KEYS, CHORDS)).isEqualTo(Key.parse("E:min"));
    }

    @Test
    void aKeyWithoutTimesHoldsThroughout() {
        assertThat(keyAtEnd(CHORDS, file(AnnotationKind.KEYS, "E minor\n"))).isEqualTo(Key.parse("E:min"));
    }

    @Test
    void theKeyIsInferredUnlessAnAnnotationNamesOne() {
        assertThat(keyAtEnd(CHORDS)).isEqualTo(Key.parse("G:maj"));
        assertThat(keyAtEnd(CHORDS, file(AnnotationKind.KEYS, "0 12 N\n"))).isEqualTo(Key.parse("G:maj"));
    }

    @Test
    void timedChordsWinOverASheetAndKeysAloneAreNoTrack() {
        assertThat(track(SHEET, CHORDS)).containsInstanceOf(LabelledTrack.Timed.class);
        assertThat(track(SHEET, KEYS)).containsInstanceOf(LabelledTrack.Untimed.class);
        assertThat(track(KEYS)).isEmpty();
    }

    private static Optional<LabelledTrack> track(AnnotationFile... files) {
        return TrackLabels.of(List.of(files)).on("song", FEATURES);
    }

    private static Key keyAtEnd(AnnotationFile... files) {
        return TrackLabels.of(List.of(files)).progression().orElseThrow().keys().prevalent(10, 12);
    }

    private static AnnotationFile file(AnnotationKind kind, String text) {
        return AnnotationFile.read(text.getBytes(UTF_8), Optional.of(kind), AnnotationLimits.DEFAULT);
    }
}

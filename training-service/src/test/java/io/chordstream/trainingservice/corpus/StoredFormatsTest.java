package io.chordstream.trainingservice.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.Chord;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.streams.CorpusEntry;
import io.chordstream.streams.Position;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class StoredFormatsTest {
    @Test
    void aCorpusRecordOfVersionOneIsReadAndWrittenAsItWas() throws IOException {
        byte[] record = fixture("corpus-record-1.bin");
        CorpusEntry entry = CorpusEntry.read(record);

        LabelledTrack.Timed track =
                (LabelledTrack.Timed) CorpusTracks.labelled("song", record, AnnotationLimits.DEFAULT);
        assertThat(track.labels().chords().at(1.5)).isEqualTo(Chord.parse("G"));
        assertThat(entry.toBytes()).isEqualTo(record);
    }

    @Test
    void aHeldRecordOfVersionOneIsReadAndWrittenAsItWas() throws IOException {
        byte[] record = fixture("held-record-1.bin");
        HeldRecord held = HeldRecord.read(record);

        assertThat(held.position()).isEqualTo(new Position(2, 41, 1000));
        assertThat(held.headers()).containsEntry("correlation-id", "mine");
        assertThat(held.toBytes()).isEqualTo(record);
    }

    @Test
    void aCorpusRecordThatIsCutShortOrOfALaterVersionIsRefused() throws IOException {
        byte[] record = fixture("corpus-record-1.bin");
        assertThatThrownBy(() -> CorpusEntry.read(Arrays.copyOf(record, record.length - 1)))
                .hasMessageContaining("cut short");
        record[7] = 2;
        assertThatThrownBy(() -> CorpusEntry.read(record)).hasMessageContaining("version 1");
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = StoredFormatsTest.class.getResourceAsStream("/fixtures/" + name)) {
            return in.readAllBytes();
        }
    }
}

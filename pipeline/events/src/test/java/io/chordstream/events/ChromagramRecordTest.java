package io.chordstream.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chordstream.features.Chromagram;
import io.chordstream.features.FeatureSettings;
import io.chordstream.features.TrackFeatures;
import io.chordstream.music.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ChromagramRecordTest {
    private static final TrackFeatures SMALL = new TrackFeatures(
            1.25,
            438.9,
            118.2,
            new double[] {0.02, 0.53},
            List.of(new Chromagram(
                    FeatureSettings.parse("lbc:q=34"),
                    new double[] {0, 0.1, 1.25},
                    new float[][] {{0.1f, -0f, 3}, {1e-30f, 1, 2}},
                    new float[] {0.25f, 1})),
            List.of("d\u00e9j\u00e0"));

    @Test
    void version1IsReadAndWrittenBitForBit() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/fixtures/chromagram-record-1.bin")) {
            byte[] fixture = in.readAllBytes();
            assertThat(ChromagramRecord.read(fixture))
                    .usingRecursiveComparison()
                    .isEqualTo(SMALL);
            assertThat(ChromagramRecord.write(SMALL)).isEqualTo(fixture);
        }
    }

    @Test
    void threeHoursFitARecordSeveralTimes() {
        int frames = (int) (3 * 3600 * 10.8);
        double[] boundaries =
                IntStream.rangeClosed(0, frames).mapToDouble(t -> t / 10.8).toArray();
        Chromagram chromagram =
                new Chromagram(FeatureSettings.parse("lbc"), boundaries, new float[frames][24], new float[frames]);
        byte[] record = ChromagramRecord.write(
                new TrackFeatures(10_800, 440, 120, new double[21_600], List.of(chromagram), List.of()));
        assertThat(record.length).isLessThan(Topic.MAX_RECORD_BYTES / 4);
        assertThat(ChromagramRecord.read(record).chromagrams().get(0).frames()).isEqualTo(frames);
    }

    @Test
    void everyTruncationIsRefused() {
        byte[] record = ChromagramRecord.write(SMALL);
        for (int length = 0; length < record.length; length++) {
            byte[] cut = Arrays.copyOf(record, length);
            assertThatThrownBy(() -> ChromagramRecord.read(cut)).isInstanceOf(BadInputException.class);
        }
    }

    @Property(seed = "1")
    void aFalseByteUnderAGoodChecksumIsReadExactlyOrRefused(
            @ForAll @IntRange(max = 120) int place, @ForAll byte value) {
        byte[] record = ChromagramRecord.write(SMALL);
        record[place] = value;
        CRC32 crc = new CRC32();
        crc.update(record, 0, record.length - 4);
        ByteBuffer.wrap(record).putInt(record.length - 4, (int) crc.getValue());
        try {
            assertThat(ChromagramRecord.read(record).chromagrams()).hasSize(1);
        } catch (BadInputException e) {
            assertThat(e.code()).isIn("bad-chromagram", "chroma-settings");
        }
    }
}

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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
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

    /** A spectrum in sixteenths beside the chroma, and one of any floats. */
    private static final TrackFeatures WIDE = new TrackFeatures(
            1.25,
            438.9,
            118.2,
            SMALL.beats(),
            List.of(SMALL.chromagrams().get(0), wide(2, i -> i * 37 % 256 / 16f), wide(2, i -> (i - 60) / 7f)),
            SMALL.warnings());

    @Test
    void version2IsReadBitForBit() throws IOException {
        assertThat(ChromagramRecord.read(ChromagramRecord.write(WIDE)))
                .usingRecursiveComparison()
                .isEqualTo(WIDE);
        assertThat(ChromagramRecord.read(
                        Files.readAllBytes(Path.of("src/test/resources/fixtures/chromagram-record-2.bin"))))
                .usingRecursiveComparison()
                .isEqualTo(WIDE);
    }

    @Test
    void aSpectrumInStepsTakesLessThanAByteAValue() {
        Random noise = new Random(1);
        Chromagram spectrum = wide(1000, i -> (i % 64 + noise.nextInt(8)) / 16f);

        assertThat(ChromagramRecord.write(new TrackFeatures(1000, 440, 0, new double[0], List.of(spectrum), List.of()))
                        .length)
                .isLessThan(1000 * 64 * 3 / 4);
    }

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
            @ForAll boolean isWide, @ForAll @IntRange(max = 1000) int place, @ForAll byte value) {
        TrackFeatures features = isWide ? WIDE : SMALL;
        byte[] record = ChromagramRecord.write(features);
        record[place % record.length] = value;
        CRC32 crc = new CRC32();
        crc.update(record, 0, record.length - 4);
        ByteBuffer.wrap(record).putInt(record.length - 4, (int) crc.getValue());
        try {
            assertThat(ChromagramRecord.read(record).chromagrams()).hasSameSizeAs(features.chromagrams());
        } catch (BadInputException e) {
            assertThat(e.code()).isIn("bad-chromagram", "chroma-settings");
        }
    }

    private static Chromagram wide(int frames, IntToDoubleFunction value) {
        float[][] values = new float[frames][64];
        for (int i = 0; i < frames * 64; i++) {
            values[i / 64][i % 64] = (float) value.applyAsDouble(i);
        }
        return new Chromagram(
                FeatureSettings.parse("wide"),
                IntStream.rangeClosed(0, frames).asDoubleStream().toArray(),
                values,
                new float[frames]);
    }
}

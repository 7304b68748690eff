package io.chordstream.features.bothchroma;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.music.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ChromaFileTest {
    private static final AudioLimits ONE_MINUTE = new AudioLimits(1 << 20, Duration.ofMinutes(1));
    private static final double HOP_SECONDS = 1024.0 / 11025;
    private static final String CSV = csv(11, HOP_SECONDS);

    @TempDir
    Path folder;

    @Test
    void columnsStartAtCAndRowsGoWithATenthOfASecondLater() throws IOException {
        TrackFeatures track = read(CSV.getBytes(UTF_8));
        Chromagram chroma = track.chromagram(ChromaFile.SETTINGS).orElseThrow();

        assertThat(track.beats()).isEmpty();
        assertThat(chroma.frames()).isEqualTo(12);
        for (int t = 1; t < chroma.frames(); t++) {
            float rowSeconds = chroma.values()[t][9];
            assertThat(chroma.centreSeconds(t)).isCloseTo(rowSeconds + 0.10, within(0.01));
            assertThat(chroma.values()[t][12 + 8]).as("treble G♯").isEqualTo(rowSeconds);
        }
        assertThat(chroma.tonality()).startsWith(0, 0, 1).endsWith(1);
    }

    static Stream<byte[]> sameTrack() throws IOException {
        return Stream.concat(
                Stream.of(gzip(CSV), CSV.getBytes(UTF_16)),
                Stream.of(
                                csv(21, HOP_SECONDS / 2),
                                "\ufeff" + CSV.replace("\n", "\r\n\r\n"),
                                "My song\n# A remark\n" + CSV,
                                CSV.replace(',', ';').replace('.', ','),
                                CSV.replace(',', ' '),
                                CSV.replace("\"a, b.wav\"", "0003"),
                                CSV.replace("\n,", "\n\"a, b.wav\","),
                                CSV.replace("\"a, b.wav\",", "").replace("\n,", "\n"))
                        .map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("sameTrack")
    void eitherRateAndAnySpellingGiveTheSameFeatures(byte[] bytes) throws IOException {
        assertThat(read(bytes)).usingRecursiveComparison().isEqualTo(read(CSV.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,0.1858,0.1858, | ,0.1858,        | line 3: has 24 cells
            ,0.0000,0.0000, | ,0.0000,        | line 1: has 24 cells
            ,0.1858,0.1858, | ,0.1858,NaN,    | line 3: value 1, "NaN", is not a number
            ,0.1858,0.1858, | ,0.1858,-1,     | line 3: value 1, "-1", is not a number from 0
            ,0.1858,0.1858, | ,0.1858,,       | line 3: value 1, "", is not a number
            ,0.1858,0.1858, | ,soon,1,        | line 3: "soon" is not a time
            ,0.1858,0.1858, | ,0.05,1,        | line 3: the time "0.05" is not after
            ,0.1858,0.1858, | ,30,1,          | line 3: the time jumps from 0.093 to 30.000 s
            ,0.1858,0.1858, | other.wav,0,1,  | line 3: another track, "other.wav", starts here
            """)
    void aRefusalNamesTheFileAndTheLine(String from, String to, String message) {
        assertRefused(CSV.replace(from, to).replace("\n", "\r\n").getBytes(UTF_8), "song.bothchroma.csv: " + message);
    }

    @Test
    void emptyAndCutFilesAreRefused() throws IOException {
        assertRefused(new byte[0], "holds no rows");
        assertRefused(Arrays.copyOf(gzip(CSV), 60), "cut short");
    }

    @Test
    void aSmallFileCannotUnpackWithoutBound() throws IOException {
        assertRefused(gzip("0".repeat(1 << 21)), "line 1: longer than 8192 characters");
        assertRefused(gzip("\n".repeat(1 << 21)), "more than the limit on duration allows");
        assertRefused(gzip(csv(700, HOP_SECONDS)), "line 647: past the limit of 60 s");
    }

    @Test
    void gzipMembersAreJoinedHoweverManyAreEmpty() throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        byte[] empty = gzip("");
        members.write(gzip(CSV.substring(0, 100)));
        IntStream.range(0, 40_000).forEach(member -> members.writeBytes(empty));
        members.write(gzip(CSV.substring(100)));

        assertThat(read(members.toByteArray())).usingRecursiveComparison().isEqualTo(read(gzip(CSV)));
    }

    private void assertRefused(byte[] bytes, String message) {
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private TrackFeatures read(byte[] bytes) throws IOException {
        return ChromaFile.read(Files.write(folder.resolve("song.bothchroma.csv"), bytes), ONE_MINUTE);
    }

    /** The published layout. The first and last value of each row are its time. */
    private static String csv(int rows, double stepSeconds) {
        return IntStream.range(0, rows)
                .mapToObj(row ->
                        String.format(Locale.ROOT, ",%1$.4f,%1$.4f,%2$s%1$.4f\n", row * stepSeconds, "0,".repeat(22)))
                .collect(Collectors.joining("", "\"a, b.wav\"", ""));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}

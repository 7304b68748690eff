package io.chordstream.cli.features;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.cli.Run;
import io.chordstream.cli.Songs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeaturesCommandTest {
    @TempDir
    Path folder;

    @Test
    void rowsHoldATimeAndThenTheNamedPitchClasses() throws IOException {
        Path song = Songs.write(folder.resolve("song.flac"));
        String csv = Run.of("features", song, "--chroma", "lbc").succeeded();
        List<String> header = List.of(csv.lines().findFirst().orElseThrow().split(","));
        List<double[]> rows = csv.lines()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();

        assertThat(header).hasSize(25).startsWith("time", "bass_C");
        assertThat(rows)
                .allSatisfy(row -> assertThat(row).hasSize(25))
                .map(row -> row[0])
                .isSorted();
        double[] inCMajor =
                rows.stream().filter(row -> row[0] > 0.7).findFirst().orElseThrow();
        assertThat(inCMajor[header.indexOf("treble_E")]).isGreaterThan(inCMajor[header.indexOf("treble_D#")]);

        Run.of("features", song, "--chroma", "lbc", "--out", folder).succeeded();
        assertThat(Files.readString(folder.resolve("song.lbc.csv"))).isEqualTo(csv);
    }

    @Test
    void aNameCannotBecomeAFormula() throws IOException {
        Songs.write(folder.resolve("a,=1+1.flac"));
        Songs.write(folder.resolve("b.flac"));
        assertThat(Run.of("features", folder, "--chroma", "lbc").succeeded().lines())
                .contains("# a_=1+1", "# b");
    }
}

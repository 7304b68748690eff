package io.chordstream.cli.features;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.cli.Run;
import io.chordstream.cli.Songs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChromaFilesTest {
    @TempDir
    Path folder;

    private Path song;
    private Path chroma;

    @BeforeEach
    void exportTheSong() throws IOException {
        song = Songs.write(folder.resolve("song.flac"));
        chroma = Files.createDirectory(folder.resolve("corpus")).resolve("song.bothchroma.csv");
        Files.writeString(chroma, Run.of("features", song, "--chroma", "nnls").succeeded());
        Files.writeString(chroma.resolveSibling("song.chords.lab"), Songs.LAB);
    }

    @Test
    void aModelTrainedOnChromaFilesHearsFilesAndAudio() {
        Path model = folder.resolve("nnls.model");
        Run.of("train", chroma.getParent(), "--recogniser", "hpa", "--out", model)
                .succeeded();

        Songs.assertHeard(Run.of("analyze", chroma.getParent(), "--model", model, "--format", "lab")
                .succeeded());
        Songs.assertHeard(
                Run.of("analyze", song, "--model", model, "--format", "lab").succeeded());
    }

    @Test
    void exportedValuesAreReadBackUnchanged() throws IOException {
        String again = Run.of("features", chroma, "--chroma", "nnls").succeeded();

        assertThat(withoutTimes(again)).startsWith(",bass_C,").isEqualTo(withoutTimes(Files.readString(chroma)));
    }

    @Test
    void aModelOfAnotherChromagramRefusesTheFile() {
        assertThat(Run.of("analyze", chroma, "--model", "hpa").failedWith(1))
                .contains("song.bothchroma.csv", "only the chromagram nnls", "lbc", "Give the audio");
    }

    private static String withoutTimes(String csv) {
        return csv.replaceAll("(?m)^[^,]+", "");
    }
}

package io.chordstream.cli.train;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.cli.Run;
import io.chordstream.cli.Songs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UntrainedModelsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"template", "chordino"})
    void needsNoFolderAndHearsWhatTheBundledModelHears(String name) throws IOException {
        Path song = Songs.write(folder.resolve("song.flac"));
        Path model = folder.resolve("mine.model");

        Run.of("train", "--recogniser", name, "--out", model).succeeded();

        String heard =
                Run.of("analyze", song, "--model", model, "--format", "lab").succeeded();
        Songs.assertHeard(heard);
        assertThat(Run.of("analyze", song, "--model", name, "--format", "lab").succeeded())
                .isEqualTo(heard);
    }

    @Test
    void anyOtherRecogniserAsksForAFolder() {
        assertThat(Run.of("train", "--recogniser", "gmm", "--out", folder.resolve("mine.model"))
                        .failedWith(2))
                .contains("Name a folder");
    }
}

package io.chordstream.cli.synth;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.cli.Run;
import io.chordstream.cli.Songs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SynthCommandTest {
    @TempDir
    Path folder;

    private Path labels;
    private Path out;

    @BeforeEach
    void writeLabels() throws IOException {
        labels = Files.writeString(folder.resolve("song.chords.lab"), Songs.LAB);
        out = folder.resolve("out");
    }

    @Test
    void aRenderSoundsItsChords() {
        Run.of("synth", labels, "--keep-times", "--style", "solo", "--out", out).succeeded();
        Songs.assertHeard(Run.of("analyze", out, "--format", "lab").succeeded());
    }

    @Test
    void aBadInputIsNamedAndTheRestIsRendered() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.lab"), "0 2 Hmm\n");
        assertThat(Run.of("synth", bad, labels, "--count", 2, "--seconds", 4, "--out", out)
                        .failedWith(1))
                .contains(bad + ": line 1");
        assertThat(Songs.namesIn(out)).contains("song.wav", "song.chords.lab", "song-2.wav", "song-2.chords.lab");
    }
}

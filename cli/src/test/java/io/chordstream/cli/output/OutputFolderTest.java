package io.chordstream.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.cli.Songs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    @TempDir
    Path folder;

    @Test
    void aTrackIdCannotLeaveTheFolder() throws IOException {
        OutputFolder.prepare(folder).write("../a\n.json", new byte[1]);
        assertThat(Songs.namesIn(folder)).containsExactly("..%2Fa%0A.json");
    }

    @Test
    void aResultGetsThePermissionsOfAnyNewFile() throws IOException {
        OutputFolder.prepare(folder).write("result", new byte[1]);
        assertThat(Files.getPosixFilePermissions(folder.resolve("result")))
                .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
    }
}

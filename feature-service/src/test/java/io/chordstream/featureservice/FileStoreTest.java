package io.chordstream.featureservice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileStoreTest {
    @TempDir
    Path folder;

    private Path music;
    private Path song;

    @BeforeEach
    void writeFiles() throws IOException {
        folder = folder.toRealPath();
        music = folder.resolve("music");
        song = Files.writeString(Files.createDirectories(music.resolve("album")).resolve("song"), "inside");
        Files.writeString(Files.createDirectories(folder.resolve("private")).resolve("song"), "outside");
    }

    @Test
    void linksThatStayInsideAreFollowed() throws IOException {
        Path alias = Files.createSymbolicLink(folder.resolve("alias"), music);
        Files.createSymbolicLink(music.resolve("best"), song);

        assertThat(Opening.content(
                        new FileStore(List.of(alias.toUri())),
                        alias.resolve("best").toUri()))
                .asString()
                .isEqualTo("inside");
        assertThat(Opening.content(new FileStore(List.of(song.toUri())), song.toUri()))
                .asString()
                .isEqualTo("inside");
    }

    @Test
    void whatIsNoFileIsNamed() {
        FileStore store = new FileStore(List.of(music.toUri()));

        assertThat(Opening.refusal(store, music.toUri()).code()).isEqualTo("audio-unreadable");
        assertThat(Opening.refusal(store, song.resolve("below").toUri()).code()).isEqualTo("file-not-found");
        assertThat(Opening.refusal(store, URI.create(song.toUri() + "?key=secret")))
                .hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @CsvSource({"album, private", "album/song, private/song"})
    @EnabledOnOs(OS.LINUX)
    void aLinkThatIsPutInAfterTheCheckLeadsNowhere(String replaced, String target) throws IOException {
        Files.move(music.resolve(replaced), folder.resolve("moved"));
        Files.createSymbolicLink(music.resolve(replaced), folder.resolve(target));

        assertThat(song).hasContent("outside");
        assertThatThrownBy(() -> FileStore.openBelow(music, song).close()).isInstanceOf(IOException.class);
    }
}

package io.chordstream.api.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.api.Result;
import io.chordstream.music.export.TimedSheetText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Puts a page together. Users' text goes in only as JSON, which the script shows as text. */
public final class PlayerPage {
    private PlayerPage() {}

    /**
     * The whole page.
     *
     * @param roman whether it opens with Roman numerals
     */
    public static String write(Result result, boolean roman) {
        String data = PageData.of(result)
                .put(
                        "sheet",
                        result.sheet()
                                .map(timed ->
                                        TimedSheetText.write(result.analysis().track(), timed))
                                .orElse(""))
                .put("roman", roman)
                .put("audio", result.recording().flatMap(EmbeddedAudio::uri).orElse(""))
                .toString();
        // The data goes in last, so that nothing in it is taken for a placeholder, and with no "<" to end its element.
        return resource("player.html")
                .replace("/*style*/", resource("player.css"))
                .replace("/*script*/", resource("player.js"))
                .replace("/*data*/", data.replace("<", "\\u003c"));
    }

    private static String resource(String name) {
        try (InputStream in = PlayerPage.class.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

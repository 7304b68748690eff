package io.chordstream.cli.page;

import io.chordstream.features.Chromagram;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import java.nio.file.Path;
import java.util.Optional;

/** What a page shows besides the result, where the command has it. */
public record PageExtras(Optional<Path> audio, Optional<Chromagram> chromagram, Optional<Timeline<Chord>> reference) {
    public static final PageExtras NONE = new PageExtras(Optional.empty(), Optional.empty(), Optional.empty());

    public static PageExtras of(Path audio) {
        return new PageExtras(Optional.of(audio), Optional.empty(), Optional.empty());
    }
}

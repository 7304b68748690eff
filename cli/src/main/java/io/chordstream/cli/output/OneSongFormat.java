package io.chordstream.cli.output;

import io.chordstream.music.Analysis;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/** A format whose files hold one song each, so that several results need a folder. */
record OneSongFormat(String suffix, Function<Analysis, byte[]> write) implements ResultFormat {
    static OneSongFormat labels(String suffix, Function<Timeline<Chord>, String> write) {
        return new OneSongFormat(
                suffix,
                analysis -> write.apply(analysis.transcription().chords()).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public byte[] render(Analysis analysis) {
        return write.apply(analysis);
    }

    @Override
    public boolean printsSeveral() {
        return false;
    }
}

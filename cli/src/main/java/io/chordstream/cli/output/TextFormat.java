package io.chordstream.cli.output;

import io.chordstream.music.Analysis;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/** A format that is one text for a result, and needs nothing between two results. */
record TextFormat(String suffix, Function<Analysis, String> write) implements ResultFormat {
    @Override
    public byte[] render(Analysis analysis) {
        return write.apply(analysis).getBytes(StandardCharsets.UTF_8);
    }
}

package io.chordstream.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.music.Analysis;
import io.chordstream.music.format.AnalysisJson;

/** The document of the chords topic, one a line. */
final class JsonFormat implements ResultFormat {
    @Override
    public byte[] render(Analysis analysis) {
        return (AnalysisJson.write(analysis) + "\n").getBytes(UTF_8);
    }

    @Override
    public String suffix() {
        return ".json";
    }
}

package io.chordstream.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.music.Analysis;
import io.chordstream.music.export.TimedSheetJson;
import io.chordstream.music.format.AnalysisJson;
import io.chordstream.music.sheet.TimedSheet;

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

    @Override
    public ResultFormat withSheet(TimedSheet sheet) {
        return new TextFormat(suffix(), analysis -> TimedSheetJson.write(analysis, sheet) + "\n");
    }
}

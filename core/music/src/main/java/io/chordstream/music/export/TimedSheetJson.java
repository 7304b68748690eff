package io.chordstream.music.export;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.music.Analysis;
import io.chordstream.music.LeadSheet;
import io.chordstream.music.format.AnalysisJson;
import io.chordstream.music.sheet.SheetChord;
import io.chordstream.music.sheet.SheetLine;
import io.chordstream.music.sheet.TimedLine;
import io.chordstream.music.sheet.TimedSheet;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The result document with one more field, {@code alignment}, for the sheet's fit and its timed lines. */
public final class TimedSheetJson {
    private TimedSheetJson() {}

    public static String write(Analysis analysis, TimedSheet timed) {
        ObjectNode result = result(analysis);
        ArrayNode lines = result.putObject("alignment")
                .put("fit", Math.round(timed.fit() * 1000) / 1000.0)
                .put("transposition", timed.transposition())
                .put("capo", timed.sheet().capo())
                .putArray("lines");
        timed.lines().forEach(line -> write(line, lines.addObject()));
        return result.toString();
    }

    private static void write(TimedLine timed, ObjectNode json) {
        SheetLine line = timed.line();
        ArrayNode chords = json.put("heading", line.heading())
                .put("lyrics", line.lyrics())
                .put("inSheet", timed.inSheet())
                .putArray("chords");
        for (int i = 0; i < line.chords().size(); i++) {
            SheetChord chord = line.chords().get(i);
            chords.addObject()
                    .put("start", timed.startSeconds().get(i))
                    .put("written", LeadSheet.name(chord.written()))
                    .put("sounding", LeadSheet.name(chord.sounding()))
                    .put("column", chord.column())
                    .put("contradicted", timed.contradicted().contains(i));
        }
    }

    private static ObjectNode result(Analysis analysis) {
        try {
            return new ObjectMapper().readValue(AnalysisJson.write(analysis), ObjectNode.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

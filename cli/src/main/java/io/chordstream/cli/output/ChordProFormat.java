package io.chordstream.cli.output;

import io.chordstream.music.Analysis;
import io.chordstream.music.export.ChordProExport;
import io.chordstream.music.sheet.TimedSheet;
import java.nio.charset.StandardCharsets;

/** A ChordPro song, which has lyrics if it comes from a sheet. */
final class ChordProFormat implements ResultFormat {
    @Override
    public byte[] render(Analysis analysis) {
        return ChordProExport.write(analysis).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public String suffix() {
        return ".cho";
    }

    @Override
    public String heading(Analysis analysis, boolean first) {
        return first ? "" : "\n{new_song}\n";
    }

    /** The suffix differs, so that {@code --out} does not replace the sheet that was aligned. */
    @Override
    public ResultFormat withSheet(TimedSheet sheet) {
        return new TextFormat(".aligned.cho", analysis -> ChordProExport.write(analysis, sheet));
    }
}

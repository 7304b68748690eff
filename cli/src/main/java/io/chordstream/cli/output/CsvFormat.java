package io.chordstream.cli.output;

import io.chordstream.music.Analysis;
import io.chordstream.music.export.TableExport;
import java.nio.charset.StandardCharsets;

/** A table of chords. Printed results share one header. */
final class CsvFormat implements ResultFormat {
    @Override
    public byte[] render(Analysis analysis) {
        return (TableExport.CSV_HEADER + TableExport.csvRows(analysis)).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public byte[] renderFollowing(Analysis analysis) {
        return TableExport.csvRows(analysis).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public String suffix() {
        return ".chords.csv";
    }
}

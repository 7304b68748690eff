package io.chordstream.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.music.Analysis;
import io.chordstream.music.format.ChordChart;

/** A chart for people to read. */
final class ChartFormat implements ResultFormat {
    @Override
    public byte[] render(Analysis analysis) {
        return ChordChart.write(analysis).getBytes(UTF_8);
    }

    @Override
    public String suffix() {
        return ".chart.txt";
    }

    @Override
    public String heading(Analysis analysis, boolean first) {
        return first ? "" : "\n\n";
    }
}

package io.chordstream.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.music.Analysis;
import io.chordstream.music.RomanNumerals;
import io.chordstream.music.export.TimedSheetText;
import io.chordstream.music.format.ChordChart;
import io.chordstream.music.sheet.TimedSheet;
import java.util.Optional;

/** A chart for people to read. */
record ChartFormat(boolean roman) implements ResultFormat {
    @Override
    public byte[] render(Analysis analysis) {
        return (roman ? ChordChart.write(analysis, RomanNumerals::name) : ChordChart.write(analysis)).getBytes(UTF_8);
    }

    @Override
    public String suffix() {
        return ".chart.txt";
    }

    @Override
    public String heading(Analysis analysis, boolean first) {
        return first ? "" : "\n\n";
    }

    @Override
    public Optional<ResultFormat> withRomanNumerals() {
        return Optional.of(new ChartFormat(true));
    }

    @Override
    public ResultFormat withSheet(TimedSheet sheet) {
        return new TextFormat(suffix(), analysis -> TimedSheetText.write(analysis.track(), sheet));
    }
}

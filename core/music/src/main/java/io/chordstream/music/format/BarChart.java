package io.chordstream.music.format;

import io.chordstream.music.Bar;
import io.chordstream.music.Chord;
import io.chordstream.music.Segment;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** Rows of bars, each row after its time. A dot is a beat on which the chord goes on. */
final class BarChart {
    private static final int LINE_COLUMNS = 100;
    private static final int TIME_COLUMNS = 6;
    private static final int USUAL_ROW = 4;

    /** Wider bars, which are rare, stick out instead of widening all the others. */
    private static final int WIDEST_ALIGNED = 20;

    private BarChart() {}

    static String write(List<Bar> bars, Function<Segment<Chord>, String> naming) {
        List<String> texts = bars.stream().map(bar -> text(bar, naming)).toList();
        int width = texts.stream()
                .mapToInt(String::length)
                .filter(length -> length <= WIDEST_ALIGNED)
                .max()
                .orElse(WIDEST_ALIGNED);
        StringBuilder chart = new StringBuilder();
        int lineStart = 0;
        int inRow = 0;
        for (int i = 0; i < bars.size(); i++) {
            String bar = ("| %-" + width + "s ").formatted(texts.get(i));
            boolean afterUpbeat =
                    i == 1 && bars.get(0).cells().size() < bars.get(1).cells().size();
            if (i == 0
                    || inRow == USUAL_ROW
                    || afterUpbeat
                    || chart.length() - lineStart + bar.length() > LINE_COLUMNS) {
                chart.append(i == 0 ? "\n" : "|\n");
                lineStart = chart.length();
                inRow = 0;
                chart.append(("%-" + TIME_COLUMNS + "s")
                        .formatted(ChordChart.minutes((long) bars.get(i).start())));
            }
            chart.append(bar);
            inRow++;
        }
        return chart.append("|\n").toString();
    }

    private static String text(Bar bar, Function<Segment<Chord>, String> naming) {
        StringJoiner text = new StringJoiner(" ");
        String before = "";
        for (Segment<Chord> cell : bar.cells()) {
            String name = naming.apply(cell);
            text.add(name.equals(before) ? "." : name);
            before = name;
        }
        return text.toString();
    }
}

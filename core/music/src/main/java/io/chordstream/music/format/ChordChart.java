package io.chordstream.music.format;

import io.chordstream.music.Analysis;
import io.chordstream.music.Bar;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.LeadSheet;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import io.chordstream.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;

/** An analysis as a chart to play from: a section for each key, of bars, or of chords above their times if there are no bars. */
public final class ChordChart {
    private static final int LINE_COLUMNS = 80;
    private static final int GAP_COLUMNS = 3;

    /** Phrases mostly have four or eight chords, so rows of those lengths put repeats under each other. */
    private static final int LONG_ROW = 8;

    private static final int SHORT_ROW = 4;

    private record Cell(String name, String time) {
        int columns() {
            return Math.max(name.length(), time.length()) + GAP_COLUMNS;
        }
    }

    private record Section(Key key, List<Bar> bars) {}

    private ChordChart() {}

    public static String write(Analysis analysis) {
        return write(analysis, (chord, key) -> LeadSheet.name(key.spell(chord)));
    }

    /** Names each chord by a function of it and its key, such as {@link io.chordstream.music.RomanNumerals#name}. */
    public static String write(Analysis analysis, BiFunction<Chord, Key, String> naming) {
        Function<Segment<Chord>, String> inItsKey = chord ->
                naming.apply(chord.label(), analysis.transcription().keys().prevalent(chord.start(), chord.end()));
        StringBuilder chart = new StringBuilder();
        chart.append(PlainText.oneLine(analysis.track())).append('\n');
        chart.append(summary(analysis)).append('\n');
        List<Section> sections = sections(analysis);
        int cellColumns = cells(Bar.of(analysis), inItsKey).stream()
                .mapToInt(Cell::columns)
                .max()
                .orElseThrow();
        for (int i = 0; i < sections.size(); i++) {
            Section section = sections.get(i);
            if (sections.size() > 1) {
                chart.append(i == 0 ? "\n[In " : "\n[Key change to ")
                        .append(name(section.key()))
                        .append(']');
            }
            if (analysis.downbeatSeconds().isEmpty()) {
                appendRows(chart, cells(section.bars(), inItsKey), cellColumns);
            } else {
                chart.append(BarChart.write(section.bars(), inItsKey));
            }
        }
        return chart.toString();
    }

    private static String summary(Analysis analysis) {
        Transcription transcription = analysis.transcription();
        boolean music = !transcription.chords().equals(Timeline.constant(Chord.NONE, transcription.durationSeconds()));
        String metre = analysis.beatsPerBar() > 0 ? " in " + analysis.beatsPerBar() : "";
        return String.format(
                Locale.ROOT,
                "Key: %s   Tempo: %s   Tuning: %s   Length: %s",
                name(transcription.mainKey()),
                analysis.tempoBpm() > 0 ? Math.round(analysis.tempoBpm()) + " BPM" + metre : "none",
                music ? String.format(Locale.ROOT, "A = %.1f Hz", analysis.tuningHz()) : "none",
                minutes(Math.round(transcription.durationSeconds())));
    }

    /** A passage with no key stays in the section before it. */
    private static List<Section> sections(Analysis analysis) {
        Timeline<Key> keys = analysis.transcription().keys();
        List<Section> sections = new ArrayList<>();
        Key current = keys.segments().stream()
                .map(Segment::label)
                .filter(Key.Tonal.class::isInstance)
                .findFirst()
                .orElse(Key.NONE);
        List<Bar> bars = new ArrayList<>();
        for (Bar bar : Bar.of(analysis)) {
            Key key = keys.prevalent(bar.start(), bar.end());
            if (key instanceof Key.Tonal && !key.equals(current)) {
                if (!bars.isEmpty()) {
                    sections.add(new Section(current, bars));
                    bars = new ArrayList<>();
                }
                current = key;
            }
            bars.add(bar);
        }
        sections.add(new Section(current, bars));
        return sections;
    }

    private static List<Cell> cells(List<Bar> bars, Function<Segment<Chord>, String> naming) {
        return bars.stream()
                .flatMap(bar -> bar.cells().stream())
                .map(chord -> {
                    long tenths = Math.round(chord.start() * 10);
                    return new Cell(naming.apply(chord), minutes(tenths / 10) + "." + tenths % 10);
                })
                .toList();
    }

    private static void appendRows(StringBuilder chart, List<Cell> cells, int cellColumns) {
        int perRow = LONG_ROW * cellColumns - GAP_COLUMNS <= LINE_COLUMNS ? LONG_ROW : SHORT_ROW;
        for (int from = 0; from < cells.size(); from += perRow) {
            List<Cell> row = cells.subList(from, Math.min(from + perRow, cells.size()));
            chart.append('\n').append(line(row, Cell::name, cellColumns)).append(line(row, Cell::time, cellColumns));
        }
    }

    private static String line(List<Cell> row, Function<Cell, String> part, int cellColumns) {
        StringBuilder line = new StringBuilder();
        row.stream().map(part).forEach(text -> line.append(text).append(" ".repeat(cellColumns - text.length())));
        return line.toString().stripTrailing() + "\n";
    }

    /** A key in words: {@code G major}, or {@code none}. */
    public static String name(Key key) {
        return key instanceof Key.Tonal tonal
                ? tonal.tonic() + " " + tonal.mode().name().toLowerCase(Locale.ROOT)
                : "none";
    }

    static String minutes(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
    }
}

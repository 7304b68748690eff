package io.chordstream.music.format;

import io.chordstream.music.Analysis;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.LeadSheet;
import io.chordstream.music.Segment;
import io.chordstream.music.Transcription;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** An analysis as a chart to play from: rows of chord names, each above its time, in a section for each key. */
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

    private record Section(Key key, List<Cell> cells) {}

    private ChordChart() {}

    public static String write(Analysis analysis) {
        StringBuilder chart = new StringBuilder();
        chart.append(PlainText.oneLine(analysis.track())).append('\n');
        chart.append(summary(analysis)).append('\n');
        List<Section> sections = sections(analysis.transcription());
        int cellColumns = sections.stream()
                .flatMap(section -> section.cells().stream())
                .mapToInt(Cell::columns)
                .max()
                .orElseThrow();
        for (int i = 0; i < sections.size(); i++) {
            if (sections.size() > 1) {
                chart.append(i == 0 ? "\n[In " : "\n[Key change to ")
                        .append(name(sections.get(i).key()))
                        .append(']');
            }
            appendRows(chart, sections.get(i).cells(), cellColumns);
        }
        return chart.toString();
    }

    private static String summary(Analysis analysis) {
        Transcription transcription = analysis.transcription();
        return String.format(
                Locale.ROOT,
                "Key: %s   Tempo: %s   Tuning: A = %.1f Hz   Length: %s",
                name(transcription.mainKey()),
                analysis.tempoBpm() > 0 ? Math.round(analysis.tempoBpm()) + " BPM" : "none",
                analysis.tuningHz(),
                minutes(Math.round(transcription.durationSeconds())));
    }

    /** A passage with no key stays in the section before it. */
    private static List<Section> sections(Transcription transcription) {
        List<Section> sections = new ArrayList<>();
        Key current = transcription.keys().segments().stream()
                .map(Segment::label)
                .filter(Key.Tonal.class::isInstance)
                .findFirst()
                .orElse(Key.NONE);
        List<Cell> cells = new ArrayList<>();
        for (Segment<Chord> chord : transcription.chords().segments()) {
            Key key = transcription.keys().prevalent(chord.start(), chord.end());
            if (key instanceof Key.Tonal && !key.equals(current)) {
                if (!cells.isEmpty()) {
                    sections.add(new Section(current, cells));
                    cells = new ArrayList<>();
                }
                current = key;
            }
            long tenths = Math.round(chord.start() * 10);
            cells.add(new Cell(LeadSheet.name(key.spell(chord.label())), minutes(tenths / 10) + "." + tenths % 10));
        }
        sections.add(new Section(current, cells));
        return sections;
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

    private static String name(Key key) {
        return key instanceof Key.Tonal tonal
                ? tonal.tonic() + " " + tonal.mode().name().toLowerCase(Locale.ROOT)
                : "none";
    }

    private static String minutes(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
    }
}

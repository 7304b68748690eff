package io.chordstream.api.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.api.Format;
import io.chordstream.api.Result;
import io.chordstream.api.page.PlayerPage;
import io.chordstream.music.Analysis;
import io.chordstream.music.Transcription;
import io.chordstream.music.export.ChordProExport;
import io.chordstream.music.export.JamsExport;
import io.chordstream.music.export.MidiExport;
import io.chordstream.music.export.TableExport;
import io.chordstream.music.export.TimedSheetJson;
import io.chordstream.music.export.TimedSheetText;
import io.chordstream.music.format.AnalysisJson;
import io.chordstream.music.format.ChordChart;
import io.chordstream.music.format.LabFile;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Writes results in one format. Those that have a place for lyrics show an aligned sheet.
 *
 * @param roman whether a chart or a page names chords by Roman numerals
 * @param folded whether a chart or a page writes repeats once
 */
public record Exporter(Format format, boolean roman, boolean folded) {
    private static final String KEYS = ".key.lab";
    private static final String BASS = ".bass.lab";

    /** Differs from a sheet's own suffix, so that an export does not replace the sheet that was aligned. */
    private static final String ALIGNED_SHEET = ".aligned.cho";

    public Exporter(Format format, boolean roman) {
        this(format, roman, false);
    }

    public byte[] render(Result result) {
        Analysis analysis = result.analysis();
        return switch (format) {
            case CHART ->
                utf8(result.sheet()
                        .map(sheet -> TimedSheetText.write(analysis.track(), sheet))
                        .orElseGet(() -> ChordChart.write(analysis, roman, folded)));
            case LAB -> utf8(LabFile.write(result.chords()));
            case JSON ->
                utf8(result.sheet()
                                .map(sheet -> TimedSheetJson.write(analysis, sheet))
                                .orElseGet(() -> AnalysisJson.write(analysis))
                        + "\n");
            case JAMS -> utf8(JamsExport.write(analysis) + "\n");
            case CSV -> utf8(TableExport.CSV_HEADER + TableExport.csvRows(analysis));
            case CHORDPRO ->
                utf8(result.sheet()
                        .map(sheet -> ChordProExport.write(analysis, sheet))
                        .orElseGet(() -> ChordProExport.write(analysis)));
            case MIDI -> MidiExport.write(analysis);
            case HTML -> utf8(PlayerPage.write(result, roman, folded));
            case AUDACITY -> utf8(TableExport.audacityLabels(result.chords()));
            case SONIC_VISUALISER -> utf8(TableExport.sonicVisualiserLayer(result.chords()));
        };
    }

    /** The content of each file that a folder gets, by the end of its name. Lab files also give the keys and the bass. */
    public SortedMap<String, byte[]> files(Result result) {
        String suffix = format == Format.CHORDPRO && result.sheet().isPresent() ? ALIGNED_SHEET : suffix();
        SortedMap<String, byte[]> files = new TreeMap<>(Map.of(suffix, render(result)));
        if (format == Format.LAB) {
            Transcription transcription = result.analysis().transcription();
            files.put(KEYS, utf8(LabFile.write(transcription.keys())));
            files.put(BASS, utf8(LabFile.write(transcription.bass())));
        }
        return files;
    }

    /** The keys of {@link #files}, for a result with no sheet. */
    public List<String> suffixes() {
        return format == Format.LAB ? List.of(suffix(), KEYS, BASS) : List.of(suffix());
    }

    private String suffix() {
        return switch (format) {
            case CHART -> ".chart.txt";
            case LAB -> ".chords.lab";
            case JSON -> ".json";
            case JAMS -> ".jams";
            case CSV -> ".chords.csv";
            case CHORDPRO -> ".cho";
            case MIDI -> ".mid";
            case HTML -> ".html";
            case AUDACITY -> ".audacity.txt";
            case SONIC_VISUALISER -> ".sv.csv";
        };
    }

    private static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }
}

package io.chordstream.cli.output;

import io.chordstream.cli.console.UsageException;
import io.chordstream.music.export.JamsExport;
import io.chordstream.music.export.MidiExport;
import io.chordstream.music.export.TableExport;
import io.chordstream.text.PlainText;
import io.chordstream.text.Suggestion;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The formats, by name. Iterating gives the names. */
final class ResultFormats implements Iterable<String> {
    private static final List<Map.Entry<String, ResultFormat>> ENTRIES = List.of(
            Map.entry("chart", new ChartFormat(false)),
            Map.entry("lab", new LabFormat()),
            Map.entry("json", new JsonFormat()),
            Map.entry("jams", new TextFormat(".jams", analysis -> JamsExport.write(analysis) + "\n")),
            Map.entry("csv", new CsvFormat()),
            Map.entry("chordpro", new ChordProFormat()),
            Map.entry("midi", new OneSongFormat(".mid", MidiExport::write)),
            Map.entry("html", new HtmlFormat()),
            Map.entry("audacity", OneSongFormat.labels(".audacity.txt", TableExport::audacityLabels)),
            Map.entry("sonic-visualiser", OneSongFormat.labels(".sv.csv", TableExport::sonicVisualiserLayer)));

    static ResultFormat named(String name) {
        return ENTRIES.stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> new UsageException("There is no format %s.%s Choose one of: %s."
                        .formatted(
                                PlainText.quote(name),
                                Suggestion.among(
                                        ENTRIES.stream().map(Map.Entry::getKey).toList(), name),
                                String.join(", ", new ResultFormats()))));
    }

    @Override
    public Iterator<String> iterator() {
        return ENTRIES.stream().map(Map.Entry::getKey).iterator();
    }
}

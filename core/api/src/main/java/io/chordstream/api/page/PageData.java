package io.chordstream.api.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.api.Result;
import io.chordstream.music.Analysis;
import io.chordstream.music.Bar;
import io.chordstream.music.Bass;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.LeadSheet;
import io.chordstream.music.Quality;
import io.chordstream.music.RomanNumerals;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import io.chordstream.music.Vocabulary;
import io.chordstream.music.format.ChordChart;
import io.chordstream.music.sheet.SheetChord;
import io.chordstream.music.sheet.TimedLine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What the page's script draws. Every name comes spelled for all 12 transpositions, so the script needs no music theory.
 * The lists of names are kept once, in {@code names}, and the rest refers to them by index. The diagrams are in
 * {@code shapes}, by a chord's name.
 */
public final class PageData {
    private final Transcription transcription;
    private final Optional<Timeline<Chord>> reference;
    private final ObjectNode root = JsonNodeFactory.instance.objectNode();
    private final ArrayNode names = root.putArray("names");
    private final ObjectNode shapes = root.putObject("shapes");
    private final Map<List<String>, Integer> nameIndices = new HashMap<>();
    private final Map<Map.Entry<Chord, Key>, ArrayNode> chordForms = new HashMap<>();

    private PageData(Transcription transcription, Optional<Timeline<Chord>> reference) {
        this.transcription = transcription;
        this.reference = reference;
    }

    public static ObjectNode of(Result result) {
        Analysis analysis = result.analysis();
        PageData data = new PageData(analysis.transcription(), result.reference());
        ObjectNode root = data.root
                .put("track", analysis.track())
                .put("model", analysis.model())
                .put("duration", analysis.transcription().durationSeconds())
                .put("tempo", analysis.tempoBpm())
                .put("beatsPerBar", analysis.beatsPerBar())
                .put("tuningHz", analysis.tuningHz())
                .put("key", data.keyNames(analysis.transcription().mainKey()))
                .put("hasReference", result.reference().isPresent())
                .put("chroma", result.chromagram().map(ChromaImage::of).orElse(new byte[0]));
        ArrayNode bars = root.putArray("bars");
        for (Bar bar : Bar.of(analysis)) {
            ArrayNode cells = bars.addArray();
            bar.cells().forEach(cell -> data.describe(cell, cells.addObject()));
        }
        ArrayNode sections = root.putArray("sections");
        analysis.sections()
                .forEach(section -> sections.addObject()
                        .put("start", section.start())
                        .put("end", section.end())
                        .put("letter", section.letter())
                        .put("title", section.title()));
        ArrayNode lines = root.putArray("lines");
        result.sheet().ifPresent(sheet -> {
            root.put("fit", sheet.fit());
            sheet.lines().forEach(line -> data.describe(line, lines.addObject()));
        });
        return root;
    }

    private void describe(TimedLine timed, ObjectNode node) {
        ArrayNode chords = node.put("heading", timed.line().heading())
                .put("lyrics", timed.line().lyrics())
                .putArray("chords");
        for (int i = 0; i < timed.startSeconds().size(); i++) {
            SheetChord chord = timed.line().chords().get(i);
            double start = timed.startSeconds().get(i);
            chords.addObject()
                    .put("start", start)
                    .put("column", chord.column())
                    .set(
                            "chord",
                            chordNames(chord.sounding(), transcription.keys().at(start)));
        }
    }

    private void describe(Segment<Chord> cell, ObjectNode node) {
        Key key = transcription.keys().prevalent(cell.start(), cell.end());
        Bass bass = transcription.bass().prevalent(cell.start(), cell.end());
        int segment = transcription.chords().indexAt((cell.start() + cell.end()) / 2);
        node.put("start", cell.start())
                .put("end", cell.end())
                .put("label", cell.label().toString())
                .put("confidence", transcription.confidences().get(segment))
                .put("key", key.equals(Key.NONE) ? -1 : keyNames(key))
                .put(
                        "bass",
                        names(up -> bass instanceof Bass.Pitched low
                                ? key.transpose(up)
                                        .spell(low.note().pitchClass() + up)
                                        .toString()
                                : "none"))
                .set("chord", chordNames(cell.label(), key));
        reference
                .map(timeline -> timeline.prevalent(cell.start(), cell.end()))
                .filter(chord -> !chord.equals(Chord.UNKNOWN))
                .ifPresent(chord -> node.set("reference", chordNames(chord, key)));
    }

    private ArrayNode chordNames(Chord chord, Key key) {
        return chordForms.computeIfAbsent(Map.entry(chord, key), unseen -> formsOf(chord, key));
    }

    /** In full and simplified, as letters and then as numerals. */
    private ArrayNode formsOf(Chord chord, Key key) {
        ArrayNode forms = root.arrayNode();
        List<Chord> both = List.of(chord, simplified(chord));
        both.forEach(each ->
                forms.add(names(up -> nameWithShapes(key.transpose(up).spell(each.transpose(up))))));
        both.forEach(each -> forms.add(names(up -> RomanNumerals.name(each.transpose(up), key.transpose(up)))));
        return forms;
    }

    private String nameWithShapes(Chord chord) {
        String name = LeadSheet.name(chord);
        if (chord instanceof Chord.Pitched pitched && !shapes.has(name)) {
            shapes.set(name, Diagrams.of(pitched));
        }
        return name;
    }

    /** The triad in root position. A chord with no third or suspension is shown as a major one. */
    private static Chord simplified(Chord chord) {
        Chord triad = Vocabulary.TRIADS.reduce(chord);
        return triad.equals(Chord.UNKNOWN) && chord instanceof Chord.Pitched pitched
                ? Chord.of(pitched.root(), Quality.MAJ)
                : triad;
    }

    private int keyNames(Key key) {
        return names(up -> ChordChart.name(key.transpose(up)));
    }

    private int names(IntFunction<String> transposedUp) {
        return nameIndices.computeIfAbsent(
                IntStream.range(0, 12).mapToObj(transposedUp).toList(), list -> {
                    list.forEach(names.addArray()::add);
                    return names.size() - 1;
                });
    }
}

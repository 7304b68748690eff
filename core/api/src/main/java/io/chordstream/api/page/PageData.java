package io.chordstream.api.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.chordstream.api.Result;
import io.chordstream.music.Analysis;
import io.chordstream.music.Bar;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import io.chordstream.music.sheet.SheetChord;
import io.chordstream.music.sheet.TimedLine;
import io.chordstream.music.sheet.TimedSheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the page's script draws. Every name comes spelled for all 12 transpositions, so the script needs no music theory. The
 * lists of names are kept once, in {@code names}, and each key, bass note and form of a chord is an index there. A chord's
 * four forms are in full and simplified, as letters and then as numerals.
 *
 * @param shapes by a chord's name
 * @param chroma from {@link ChromaImage}, or empty
 * @param fit that of the aligned sheet, if there is one
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PageData(
        List<List<String>> names,
        Map<String, Diagrams> shapes,
        String track,
        String model,
        double duration,
        double tempo,
        int beatsPerBar,
        double tuningHz,
        int key,
        boolean hasReference,
        byte[] chroma,
        List<List<Cell>> bars,
        List<Part> sections,
        List<Line> lines,
        @Nullable Double fit) {

    /** One of a {@link Bar}'s. Its key is -1 where there is none. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Cell(
            double start,
            double end,
            String label,
            double confidence,
            int key,
            int bass,
            List<Integer> chord,
            @Nullable List<Integer> reference,
            boolean corrected) {}

    record Part(double start, double end, String letter, String title) {}

    record Line(String heading, String lyrics, List<Placed> chords) {}

    record Placed(double start, int column, List<Integer> chord) {}

    /** The cells that {@code isCorrected} accepts are marked as a person's. */
    public static PageData of(Result result, Predicate<Segment<Chord>> isCorrected) {
        Analysis analysis = result.analysis();
        PageNames names = new PageNames();
        int key = names.of(analysis.transcription().mainKey());
        List<List<Cell>> bars = Bar.of(analysis).stream()
                .map(bar -> bar.cells().stream()
                        .map(cell -> cell(cell, result, isCorrected.test(cell), names))
                        .toList())
                .toList();
        List<Line> lines = result.sheet().stream()
                .flatMap(sheet -> sheet.lines().stream())
                .map(line -> line(line, analysis.transcription().keys(), names))
                .toList();
        return new PageData(
                names.lists(),
                names.shapes(),
                analysis.track(),
                analysis.model(),
                analysis.transcription().durationSeconds(),
                analysis.tempoBpm(),
                analysis.beatsPerBar(),
                analysis.tuningHz(),
                key,
                result.reference().isPresent(),
                result.chromagram().map(ChromaImage::of).orElse(new byte[0]),
                bars,
                analysis.sections().stream()
                        .map(section -> new Part(section.start(), section.end(), section.letter(), section.title()))
                        .toList(),
                lines,
                result.sheet().map(TimedSheet::fit).orElse(null));
    }

    private static Line line(TimedLine timed, Timeline<Key> keys, PageNames names) {
        List<Placed> chords = new ArrayList<>();
        for (double start : timed.startSeconds()) {
            SheetChord chord = timed.line().chords().get(chords.size());
            chords.add(new Placed(start, chord.column(), names.of(chord.sounding(), keys.at(start))));
        }
        return new Line(timed.line().heading(), timed.line().lyrics(), chords);
    }

    private static Cell cell(Segment<Chord> cell, Result result, boolean corrected, PageNames names) {
        Transcription transcription = result.analysis().transcription();
        Key key = Bar.writtenOn(cell.start(), cell.end(), transcription.keys());
        return new Cell(
                cell.start(),
                cell.end(),
                cell.label().toString(),
                transcription.confidences().get(transcription.chords().indexAt((2 * cell.start() + cell.end()) / 3)),
                key.equals(Key.NONE) ? -1 : names.of(key),
                names.of(Bar.writtenOn(cell.start(), cell.end(), transcription.bass()), key),
                names.of(cell.label(), key),
                result.reference()
                        .map(timeline -> Bar.writtenOn(cell.start(), cell.end(), timeline))
                        .filter(chord -> !chord.equals(Chord.UNKNOWN))
                        .map(chord -> names.of(chord, key))
                        .orElse(null),
                corrected);
    }
}

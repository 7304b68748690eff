package io.chordstream.music.format;

import io.chordstream.music.BadInputException;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.LeadSheet;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Lab files: a start, an end and a label on each line.
 *
 * <p>Reading takes any separator and encoding, titles and headers above the first row, {@code #} comments, extra
 * columns, and rows with no end.
 */
public final class LabFile {
    private LabFile() {}

    /** Reads chords in Harte syntax or as lead-sheet names. Time that no row covers is {@link Chord#UNKNOWN}. */
    public static Timeline<Chord> readChords(Path file) {
        return readChords(file, AnnotationLimits.DEFAULT);
    }

    public static Timeline<Chord> readChords(Path file, AnnotationLimits limits) {
        return read(file, LeadSheet::parseEither, Chord.UNKNOWN, limits);
    }

    /** Reads keys, in Isophonics' layout too. Time that no row covers is {@link Key#NONE}. */
    public static Timeline<Key> readKeys(Path file) {
        return readKeys(file, AnnotationLimits.DEFAULT);
    }

    public static Timeline<Key> readKeys(Path file, AnnotationLimits limits) {
        return read(file, Key::parse, Key.NONE, limits);
    }

    /** The rows in order of time, not overlapping. Real gaps between them remain, and so do repeated labels. */
    public static <T> List<Segment<T>> parse(byte[] bytes, Function<String, T> parseLabel, AnnotationLimits limits) {
        TextFile.requireWithin(bytes, limits);
        List<AnnotationRow<T>> rows = new ArrayList<>();
        Iterator<String> lines = TextFile.decode(bytes).lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            List<String> fields = LabLine.fields(lines.next());
            if (fields.isEmpty() || fields.get(0).startsWith("#") || (rows.isEmpty() && isHeading(fields))) {
                continue;
            }
            String place = "line " + number;
            try {
                rows.add(row(place, fields, parseLabel));
            } catch (BadInputException e) {
                throw e.at(place);
            }
            if (rows.size() > limits.maxSegments()) {
                throw new BadInputException(
                        "annotation-too-large", place + ": past the limit of " + limits.maxSegments() + " segments");
            }
        }
        return AnnotationRow.repair(rows);
    }

    /** Writes tab-separated rows with times to the microsecond. */
    public static String write(Timeline<?> timeline) {
        StringBuilder text = new StringBuilder();
        for (Segment<?> segment : timeline.segments()) {
            text.append(
                    String.format(Locale.ROOT, "%.6f\t%.6f\t%s\n", segment.start(), segment.end(), segment.label()));
        }
        return text.toString();
    }

    private static <T> Timeline<T> read(Path file, Function<String, T> parseLabel, T filler, AnnotationLimits limits) {
        return TextFile.read(file, limits, bytes -> Timeline.of(parse(bytes, parseLabel, limits), filler));
    }

    /** A heading has no time in its first two columns, or is a title like "01 - Misery" that starts with a number. */
    private static boolean isHeading(List<String> fields) {
        if (fields.size() > 1 && LabLine.seconds(fields.get(1)).isPresent()) {
            return LabLine.seconds(fields.get(0)).isEmpty() && fields.size() == 2;
        }
        return LabLine.seconds(fields.get(0)).isEmpty()
                || (fields.get(0).matches("0*[1-9]\\d*\\.?") && fields.size() > 3);
    }

    private static <T> AnnotationRow<T> row(String place, List<String> fields, Function<String, T> parseLabel) {
        double start = LabLine.seconds(fields.get(0))
                .orElseThrow(() -> new BadInputException(
                        "bad-annotation", PlainText.quote(fields.get(0)) + " is not a time in seconds"));
        OptionalDouble end = fields.size() > 1 ? LabLine.seconds(fields.get(1)) : OptionalDouble.empty();
        List<String> rest = fields.subList(end.isPresent() ? 2 : 1, fields.size());
        if (rest.isEmpty()) {
            throw new BadInputException("bad-annotation", "the row has no label");
        }
        return new AnnotationRow<>(place, start, end, parseLabel.apply(label(rest)));
    }

    /** A label may span fields, as {@code Key E} does. Numbers and comments after it are not part of it. */
    private static String label(List<String> fields) {
        int count = 1;
        while (count < fields.size()
                && LabLine.seconds(fields.get(count)).isEmpty()
                && !fields.get(count).startsWith("#")) {
            count++;
        }
        return String.join(" ", fields.subList(0, count));
    }
}

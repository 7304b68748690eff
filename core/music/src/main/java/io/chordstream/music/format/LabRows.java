package io.chordstream.music.format;

import io.chordstream.music.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects the rows of a lab file, line by line, past its titles, header and comments. */
final class LabRows<T> {
    /** What spreadsheets put in a cell that they cannot compute or show. It only looks like a comment. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:N/A|NAME\\?|[A-Z/0]+!)");

    private final Function<String, T> parseLabel;
    private final List<AnnotationRow<T>> rows = new ArrayList<>();
    private Optional<LabHeader> header = Optional.empty();
    private @Nullable String placeOfBlankStart;

    LabRows(Function<String, T> parseLabel) {
        // A song repeats a few labels many times.
        Map<String, T> parsed = new HashMap<>();
        this.parseLabel = label -> parsed.computeIfAbsent(label, parseLabel);
    }

    void read(String place, String line) {
        List<String> fields = LabLine.fields(line);
        if (fields.isEmpty() || isComment(fields.get(0))) {
            return;
        }
        List<String> cells = LabLine.cells(line);
        Optional<LabHeader> columns = header.filter(named -> named.fits(cells));
        if (rows.isEmpty()
                && isHeading(fields)
                && !columns.map(named -> named.hasTime(cells)).orElse(false)) {
            header = LabHeader.of(cells).or(() -> header);
            return;
        }
        try {
            AnnotationRow<T> row =
                    columns.map(named -> named.row(place, cells, parseLabel)).orElseGet(() -> looseRow(place, fields));
            if (row.end().isEmpty() && columns.isEmpty() && cells.get(0).isEmpty() && placeOfBlankStart == null) {
                placeOfBlankStart = place;
            }
            rows.add(row);
        } catch (BadInputException e) {
            throw e.at(place);
        }
    }

    int count() {
        return rows.size();
    }

    /** Among rows with two times, one that has an empty first cell and a single time has lost its start. */
    List<AnnotationRow<T>> finish() {
        if (placeOfBlankStart != null && rows.stream().anyMatch(row -> row.end().isPresent())) {
            throw new BadInputException("bad-annotation", "the start time is missing").at(placeOfBlankStart);
        }
        return rows;
    }

    private static boolean isComment(String firstField) {
        return firstField.startsWith("#")
                && !SPREADSHEET_ERROR.matcher(firstField).matches();
    }

    /** A heading has no time in its first two columns, or is a title like "01 - Misery" that starts with a number. */
    private static boolean isHeading(List<String> fields) {
        if (fields.size() > 1 && LabLine.seconds(fields.get(1)).isPresent()) {
            return LabLine.seconds(fields.get(0)).isEmpty() && fields.size() == 2;
        }
        return LabLine.seconds(fields.get(0)).isEmpty()
                || (fields.get(0).matches("0*[1-9]\\d*\\.?") && fields.size() > 3);
    }

    private AnnotationRow<T> looseRow(String place, List<String> fields) {
        double start = LabLine.requireSeconds(fields.get(0));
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

package io.chordstream.cli.score;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.chordstream.api.score.LabelSource;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.FileKind;
import io.chordstream.music.format.TextFile;
import io.chordstream.text.PlainText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * One column of a table of facts about tracks, with tabs, commas or semicolons. The header is the first row that names the
 * column. A track that has several rows has several values.
 */
final class TagTable {
    /** In order of preference. With none of them, the ids are in the first column that has a name. */
    private static final List<String> ID_HEADERS = List.of("id", "track", "track_id", "file", "filename");

    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');

    private final Map<String, Set<String>> valuesById = new HashMap<>();
    private final Map<String, Set<String>> valuesByNumber = new HashMap<>();

    private TagTable() {}

    /** Refusals name the file. */
    static TagTable read(Path file, String column, AnnotationLimits limits) {
        return TextFile.read(file, limits, bytes -> parse(TextFile.decode(bytes), column));
    }

    /** Spreadsheets write {@code 0003} as {@code 3}, so an id with no row of its own is looked up as a number. */
    Set<String> values(String id) {
        return valuesById.getOrDefault(id, valuesByNumber.getOrDefault(number(id), Set.of()));
    }

    private static TagTable parse(String text, String column) {
        String wanted = column.strip().toLowerCase(Locale.ROOT);
        for (char separator : SEPARATORS) {
            List<List<String>> rows = rows(text, separator);
            for (int i = 0; i < rows.size(); i++) {
                List<String> header = rows.get(i).stream()
                        .map(cell -> cell.toLowerCase(Locale.ROOT))
                        .toList();
                if (header.contains(wanted)
                        && header.stream().filter(cell -> !cell.isEmpty()).count() > 1) {
                    return of(rows.subList(i + 1, rows.size()), idColumn(header), header.indexOf(wanted));
                }
            }
        }
        throw new BadInputException(
                "bad-tags",
                "has no column called " + PlainText.quote(column) + " beside a column of ids. Its first line is "
                        + PlainText.quote(
                                text.strip().lines().findFirst().orElse("").replace('\t', ' ')) + ".");
    }

    private static TagTable of(List<List<String>> rows, int idColumn, int valueColumn) {
        TagTable table = new TagTable();
        for (List<String> row : rows) {
            if (row.size() > Math.max(idColumn, valueColumn)
                    && !row.get(valueColumn).isEmpty()) {
                String id = idOf(row.get(idColumn));
                table.valuesById.computeIfAbsent(id, unused -> new TreeSet<>()).add(row.get(valueColumn));
                table.valuesByNumber
                        .computeIfAbsent(number(id), unused -> new TreeSet<>())
                        .add(row.get(valueColumn));
            }
        }
        return table;
    }

    private static List<List<String>> rows(String text, char separator) {
        try {
            return CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text).stream()
                    .map(row -> row.getFields().stream().map(TagTable::tidy).toList())
                    .toList();
        } catch (CsvParseException e) {
            throw new BadInputException("bad-tags", "is not a table (" + e.getMessage() + ")", e);
        }
    }

    private static int idColumn(List<String> header) {
        return Stream.concat(ID_HEADERS.stream(), header.stream())
                .filter(name -> !name.isEmpty() && header.contains(name))
                .mapToInt(header::indexOf)
                .findFirst()
                .orElseThrow();
    }

    /** A cell may hold a file's name. */
    private static String idOf(String cell) {
        try {
            Path file = Path.of(cell);
            return FileKind.of(file) == FileKind.OTHER ? cell : LabelSource.idOf(file);
        } catch (InvalidPathException notAFileName) {
            return cell;
        }
    }

    private static String number(String id) {
        return id.replaceFirst("^0*(\\d+)(\\.0+)?$", "$1");
    }

    private static String tidy(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFC)
                .replaceAll("[\\h\\v]+", " ")
                .strip();
    }
}

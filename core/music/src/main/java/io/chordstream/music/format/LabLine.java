package io.chordstream.music.format;

import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits one line of a lab file into fields, whichever separator and decimal mark it uses. */
final class LabLine {
    private static final String SECONDS = "[-+]?(?:\\d++(?:[.,]\\d++|\\.)?|\\.\\d++)(?:[eE][-+]?\\d{1,3})?";
    private static final Pattern TIME = Pattern.compile("(?:(?:(\\d{1,3}):)?(\\d{1,4}):)?(" + SECONDS + ")");
    private static final Pattern TIME_THEN_SPACE = Pattern.compile("\"?" + TIME.pattern() + "\"? ++[^,]");

    private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}\\u200b&&[^ ]]");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    private LabLine() {}

    /** The non-empty fields. A separator inside quotation marks or a chord's parentheses does not split. */
    static List<String> fields(String line) {
        String plain = plain(line).strip();
        List<String> fields = split(plain, separators(plain));
        fields.removeIf(String::isEmpty);
        return fields;
    }

    /** The line as a row of a table: spaces do not split it, and empty cells keep their place. */
    static List<String> cells(String line) {
        return split(plain(line), isMarked(line) ? "\t;|" : ",");
    }

    private static String plain(String line) {
        return ODD_SPACE.matcher(line).replaceAll(" ").replace('−', '-');
    }

    private static List<String> split(String plain, String separators) {
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        boolean quoted = false;
        boolean bracketed = false;
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            bracketed = c == '(' || (bracketed && c != ')');
            if (c == '"') {
                quoted = !quoted;
            } else if (quoted || bracketed || separators.indexOf(c) < 0) {
                field.append(c);
            } else {
                fields.add(field.toString().strip());
                field.setLength(0);
            }
        }
        fields.add(field.toString().strip());
        return fields;
    }

    /** A comma is a decimal mark in {@code 0,5 2,5 C} and {@code 0,5;2,5;C}, but a separator in {@code 0,2,C}. */
    private static String separators(String line) {
        return isMarked(line) || TIME_THEN_SPACE.matcher(line).lookingAt() ? " \t;|" : ",";
    }

    private static boolean isMarked(String line) {
        String unquoted = line.indexOf('"') < 0 ? line : QUOTED.matcher(line).replaceAll("");
        return unquoted.chars().anyMatch(c -> c == '\t' || c == ';' || c == '|');
    }

    /** Like {@link #seconds}, but refuses what is no time. */
    static double requireSeconds(String field) {
        return seconds(field)
                .orElseThrow(() ->
                        new BadInputException("bad-annotation", PlainText.quote(field) + " is not a time in seconds"));
    }

    /** Reads {@code 12.5}, {@code 12,5}, {@code 1.25e1} or {@code 0:12.5}. */
    static OptionalDouble seconds(String field) {
        Matcher time = TIME.matcher(field);
        if (!time.matches()) {
            return OptionalDouble.empty();
        }
        int hours = time.group(1) == null ? 0 : Integer.parseInt(time.group(1));
        int minutes = time.group(2) == null ? 0 : Integer.parseInt(time.group(2));
        double seconds = 3600.0 * hours
                + 60.0 * minutes
                + Double.parseDouble(time.group(3).replace(',', '.'));
        return Double.isFinite(seconds) ? OptionalDouble.of(seconds) : OptionalDouble.empty();
    }
}

package io.chordstream.music.sheet;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells apart the kinds of line that sheets have beside chords and lyrics. */
final class TextLines {
    private static final int TAB_STOP = 8;

    private static final Pattern MARKUP = Pattern.compile("\\[/?(?:ch|tab)]");
    private static final Pattern STAVE =
            Pattern.compile("\\s*+(?:[A-Ga-g][b#]?\\s{0,2}+)?[-|:][-|:\\d/\\\\hpbrx~=^*().]{7,}+.*");
    private static final Pattern FINGERING =
            Pattern.compile("(?<![\\w/])(?:[\\dxX]{6}|[\\dxX](?:[ -][\\dxX]){5})(?!\\w)|= ?[\\dxX]{4}");
    private static final Pattern STRINGS = Pattern.compile("\\s*+(?:E ?A ?D ?G ?B ?[Ee]\\s*+)++");
    private static final Pattern NO_LETTERS = Pattern.compile("[^\\p{L}\\d]*+");
    private static final Pattern REPEAT = Pattern.compile(
            "(?i)(?<=^|[\\s|\\]])[(\\[]?(?:repeat )?(?:[x×] ?([1-9]\\d?)|([1-9]\\d?) ?(?:[x×]|times))[)\\]]?\\s*+$");

    private static final String SECTION = "(?:(?:pre|post)[- ]?)?(?:intro|verse|chorus|refrain|bridge|solo|interlude"
            + "|instrumental|outro|coda|ending|break|riff|tag|hook)(?: ?\\d{1,2})?";
    private static final Pattern HEADING =
            Pattern.compile("(?i)[\\s(\\[*-]*+(?:repeat |start of )?(" + SECTION + ")[\\s)\\]:*-]*+");
    private static final Pattern LABEL = Pattern.compile(
            "(?i)[\\s-]*+(?:\\[(" + SECTION + ")]:?|(\\p{L}[\\p{L}\\d ,/-]{1,40}+):(?=\\s|$)|(" + SECTION + ")(?= ))");
    private static final Pattern CAPO = Pattern.compile(
            "(?i)\\bcapo(?:\\b|(?=\\d))[\\s:=-]{0,4}+(?:on |at |the |fret ){0,3}+(1[0-2]|\\d|[IVX]{1,4}\\b)(?!\\d)");
    private static final List<String> ROMAN_FRETS =
            List.of("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII");

    /** A line without its closing {@code x2}. */
    record Repeated(String text, int times) {
        /** After a closing repeat sign, the number is that sign's and not the whole line's. */
        int lineTimes() {
            return text.endsWith(":|") ? 1 : times;
        }
    }

    /** A line such as {@code Intro: G D}. The rest is padded, so that its columns stay. */
    record Labelled(String label, String rest) {}

    private TextLines() {}

    /** The line as it looks on a screen: no markup, and a space for each column of a tab. */
    static String visible(String line) {
        StringBuilder visible = new StringBuilder();
        for (char c : MARKUP.matcher(line).replaceAll("").toCharArray()) {
            if (c == '\t') {
                visible.append(" ".repeat(TAB_STOP - visible.length() % TAB_STOP));
            } else if (c != 0x200b) {
                visible.append(Character.isSpaceChar(c) ? ' ' : c);
            }
        }
        return visible.toString().stripTrailing();
    }

    /** Tablature, rulers and strumming marks, which may stand between chords and their lyrics. */
    static boolean isDrawing(String line) {
        return NO_LETTERS.matcher(line).matches()
                || STAVE.matcher(line).matches()
                || STRINGS.matcher(line).matches();
    }

    static boolean hasFingering(String line) {
        return FINGERING.matcher(line).find();
    }

    static Repeated repeated(String line) {
        Matcher repeat = REPEAT.matcher(line);
        if (!repeat.find()) {
            return new Repeated(line, 1);
        }
        String times = repeat.group(1) != null ? repeat.group(1) : repeat.group(2);
        return new Repeated(line.substring(0, repeat.start()).stripTrailing(), Integer.parseInt(times));
    }

    /** The name in a line such as {@code [Verse 1]}, {@code CHORUS:} or {@code (Repeat chorus)}. */
    static Optional<String> heading(String line) {
        Matcher heading = HEADING.matcher(line);
        return heading.matches() ? Optional.of(heading.group(1)) : Optional.empty();
    }

    static Optional<Labelled> labelled(String line) {
        Matcher label = LABEL.matcher(line);
        if (!label.lookingAt()) {
            return Optional.empty();
        }
        String name = label.group(label.group(1) != null ? 1 : label.group(2) != null ? 2 : 3);
        return Optional.of(new Labelled(name.strip(), " ".repeat(label.end()) + line.substring(label.end())));
    }

    /** The fret in a remark such as "Capo 3", "capo on 4th fret" or "Capo II". */
    static OptionalInt capo(String remark) {
        Matcher capo = CAPO.matcher(remark);
        if (!capo.find()) {
            return OptionalInt.empty();
        }
        String fret = capo.group(1).toUpperCase(Locale.ROOT);
        return OptionalInt.of(
                Character.isDigit(fret.charAt(0)) ? Integer.parseInt(fret) : ROMAN_FRETS.indexOf(fret) + 1);
    }
}

package io.chordstream.music;

import io.chordstream.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The chord grammar of Harte, Sandler, Abdallah and Gómez (2005): {@code root:shorthand(degrees)/bass}. */
final class HarteSyntax {
    private static final Pattern LABEL = Pattern.compile(
            "(?<root>[A-G][b#]*+)(?::(?<shorthand>[A-Za-z0-9]*+))?(?:\\((?<list>[^()]++)\\))?(?:/(?<bass>.+))?");

    private HarteSyntax() {}

    static Chord parse(String label) {
        if (label.equals("N")) {
            return Chord.NONE;
        }
        if (label.equals("X")) {
            return Chord.UNKNOWN;
        }
        Matcher parts = LABEL.matcher(label);
        try {
            if (!parts.matches()) {
                throw new BadInputException("bad-label", "expected root:quality(degrees)/bass, such as A:min7/b3");
            }
            return pitched(parts);
        } catch (BadInputException cause) {
            throw cause.at(PlainText.quote(label) + " is not a chord");
        }
    }

    private static Chord pitched(Matcher parts) {
        List<Degree> added = new ArrayList<>();
        List<Degree> omitted = new ArrayList<>();
        String list = parts.group("list");
        if (list != null) {
            for (String item : list.split(",", -1)) {
                String degree = item.strip();
                if (degree.startsWith("*")) {
                    omitted.add(Degree.parse(degree.substring(1)));
                } else {
                    added.add(Degree.parse(degree));
                }
            }
        }
        String bass = parts.group("bass");
        return new Chord.Pitched(
                Note.parse(parts.group("root")),
                quality(parts.group("shorthand"), list != null),
                added,
                omitted,
                bass == null ? Degree.ROOT : Degree.parse(bass));
    }

    private static Quality quality(@Nullable String shorthand, boolean hasList) {
        if (shorthand == null) {
            return Quality.MAJ;
        }
        if (shorthand.isEmpty() && !hasList) {
            throw new BadInputException("bad-label", "a quality or a list of degrees must follow the colon");
        }
        for (Quality quality : Quality.values()) {
            if (quality.shorthand().equalsIgnoreCase(shorthand)) {
                return quality;
            }
        }
        throw new BadInputException("bad-label", PlainText.quote(shorthand) + " is not a quality, such as maj or min7");
    }

    static String write(Chord.Pitched chord) {
        StringJoiner list = new StringJoiner(",", "(", ")").setEmptyValue("");
        chord.omitted().forEach(degree -> list.add("*" + degree));
        chord.added().forEach(degree -> list.add(degree.toString()));
        String bass = chord.bass().equals(Degree.ROOT) ? "" : "/" + chord.bass();
        return chord.root() + ":" + chord.quality().shorthand() + list + bass;
    }
}

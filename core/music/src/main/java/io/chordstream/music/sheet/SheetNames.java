package io.chordstream.music.sheet;

import io.chordstream.music.BadInputException;
import io.chordstream.music.Chord;
import io.chordstream.music.LeadSheet;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Chord names with the marks and spellings that sheets add to {@link LeadSheet}'s. */
final class ChordName {
    private static final int LONGEST = 40;

    /** Footnote marks, and fret positions such as {@code (II)}. */
    private static final Pattern MARKS = Pattern.compile("(?:\\([IVX]+\\)|[*'’†!?,.~])+$");

    /** Dutch and German accidentals: {@code Fis}, {@code Bes}. */
    private static final Pattern SPELLED_OUT = Pattern.compile("([A-G])(is|es)(.*)");

    /** What follows the slash of {@code A7/9} is no bass note. */
    private static final Pattern SLASHED_EXTENSION = Pattern.compile("/(?=\\d|add|sus)");

    private ChordName() {}

    static Optional<Chord> parse(String word) {
        if (word.isEmpty() || word.length() > LONGEST || "ABCDEFGHNn(".indexOf(word.charAt(0)) < 0) {
            return Optional.empty();
        }
        String name = MARKS.matcher(word).replaceFirst("");
        if (name.startsWith("(")) {
            return parse(name.substring(1, name.length() - (name.endsWith(")") ? 1 : 0)));
        }
        String english = inEnglish(name);
        return LeadSheet.parse(english)
                .or(() -> LeadSheet.parse(SLASHED_EXTENSION.matcher(english).replaceAll(",")))
                .or(() -> harte(name))
                .or(() -> withoutUnknownBass(english));
    }

    private static String inEnglish(String name) {
        String lettered = name.replaceFirst("^H(?=$|[m\\d/]|sus|dim)", "B").replaceFirst("/H$", "/B");
        Matcher spelled = SPELLED_OUT.matcher(lettered);
        return spelled.matches()
                ? spelled.group(1) + (spelled.group(2).equals("is") ? "#" : "b") + spelled.group(3)
                : lettered;
    }

    private static Optional<Chord> harte(String name) {
        try {
            return name.contains(":") ? Optional.of(Chord.parse(name)) : Optional.empty();
        } catch (BadInputException notHarte) {
            return Optional.empty();
        }
    }

    /** A digit shows that {@code A7/x} is a chord and that {@code A/an} is not. */
    private static Optional<Chord> withoutUnknownBass(String name) {
        String upper = name.substring(0, Math.max(name.lastIndexOf('/'), 0));
        return upper.chars().anyMatch(Character::isDigit) ? LeadSheet.parse(upper) : Optional.empty();
    }
}

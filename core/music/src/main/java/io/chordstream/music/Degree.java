package io.chordstream.music;

import io.chordstream.text.PlainText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An interval above a chord's root, as Harte syntax writes it: {@code 3}, {@code b7}, {@code #11}.
 *
 * @param number the step of the major scale, 1 to 13
 * @param sharps semitones added to that step; flats are negative
 */
public record Degree(int number, int sharps) implements Comparable<Degree> {
    private static final int[] STEP_SEMITONES = {0, 2, 4, 5, 7, 9, 11};
    private static final int[] STEP_FIFTHS = {0, 2, 4, -1, 1, 3, 5};
    private static final Pattern TEXT = Pattern.compile("(b{0,3}|#{0,3})(1[0-3]|[1-9])");
    private static final List<Degree> USUAL = parseAll("1 b2 2 b3 3 4 b5 5 b6 6 b7 7");

    public static final Degree ROOT = new Degree(1, 0);

    public Degree {
        if (number < 1 || number > 13) {
            throw new IllegalArgumentException("A degree is 1 to 13, not " + number);
        }
    }

    public static Degree parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException("bad-label", PlainText.quote(text) + " is not a degree, such as 3, b7 or #11");
        }
        int sharps = parts.group(1).length() * (text.startsWith("#") ? 1 : -1);
        return new Degree(Integer.parseInt(parts.group(2)), sharps);
    }

    static List<Degree> parseAll(String spaced) {
        return spaced.isEmpty()
                ? List.of()
                : Stream.of(spaced.split(" ")).map(Degree::parse).toList();
    }

    /** The usual name, within one octave, of an interval in semitones. */
    public static Degree ofSemitones(int semitones) {
        return USUAL.get(Math.floorMod(semitones, 12));
    }

    /** Semitones above the root, not folded into an octave: 14 for a ninth, and -1 for {@code b1}. */
    public int semitones() {
        return STEP_SEMITONES[(number - 1) % 7] + 12 * ((number - 1) / 7) + sharps;
    }

    /** Semitones above the root, 0 to 11. */
    public int interval() {
        return Math.floorMod(semitones(), 12);
    }

    int fifths() {
        return STEP_FIFTHS[(number - 1) % 7] + 7 * sharps;
    }

    @Override
    public int compareTo(Degree other) {
        return number != other.number ? Integer.compare(number, other.number) : Integer.compare(sharps, other.sharps);
    }

    @Override
    public String toString() {
        return Note.accidentals(sharps) + number;
    }
}

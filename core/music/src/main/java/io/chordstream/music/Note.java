package io.chordstream.music;

import io.chordstream.text.PlainText;
import java.util.regex.Pattern;

/**
 * A note name with no octave, such as B flat, which differs from A sharp.
 *
 * @param fifths the place on the line of fifths: F is -1, C is 0, G is 1, and each sharp adds 7
 */
public record Note(int fifths) {
    private static final String LETTERS = "FCGDAEB";
    private static final Pattern NAME = Pattern.compile("[A-G](b{0,3}|#{0,3})");

    /** Reads a letter and its accidentals: {@code C}, {@code F#}, {@code Bb}. */
    public static Note parse(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException("bad-label", PlainText.quote(name) + " is not a note, such as C, F# or Bb");
        }
        int sharps = (name.length() - 1) * (name.endsWith("#") ? 1 : -1);
        return new Note(LETTERS.indexOf(name.charAt(0)) - 1 + 7 * sharps);
    }

    /** The usual name of a pitch class when no key is known: C#, Eb, F#, Ab and Bb for the black keys. */
    public static Note of(int pitchClass) {
        return spelledFrom(pitchClass, -4);
    }

    /** The one name of a pitch class among the twelve places on the line of fifths that start at {@code flattest}. */
    static Note spelledFrom(int pitchClass, int flattest) {
        return new Note(flattest + Math.floorMod(7 * pitchClass - flattest, 12));
    }

    public int pitchClass() {
        return Math.floorMod(7 * fifths, 12);
    }

    /** How many sharps the name has; flats are negative. */
    public int sharps() {
        return Math.floorDiv(fifths + 1, 7);
    }

    /** The note an interval above this one, renamed if it would need a double accidental. */
    public Note plus(Degree degree) {
        Note exact = new Note(fifths + degree.fifths());
        return Math.abs(exact.sharps()) > 1 ? exact.plainest() : exact;
    }

    /** The same pitch as a natural if there is one, and otherwise with one accidental of the same direction. */
    Note plainest() {
        return spelledFrom(pitchClass(), fifths < 0 ? -6 : -1);
    }

    @Override
    public String toString() {
        return LETTERS.charAt(Math.floorMod(fifths + 1, 7)) + accidentals(sharps());
    }

    static String accidentals(int sharps) {
        return (sharps < 0 ? "b" : "#").repeat(Math.abs(sharps));
    }
}

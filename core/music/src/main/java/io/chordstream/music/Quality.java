package io.chordstream.music;

import java.util.Collection;
import java.util.List;

/** The shorthands of Harte syntax (Harte et al. 2005), with those that mir_eval's grammar adds. */
public enum Quality {
    MAJ("maj", "", "1 3 5"),
    MIN("min", "m", "1 b3 5"),
    DIM("dim", "dim", "1 b3 b5"),
    AUG("aug", "aug", "1 3 #5"),
    SUS2("sus2", "sus2", "1 2 5"),
    SUS4("sus4", "sus4", "1 4 5"),
    DOM7("7", "7", "1 3 5 b7"),
    MAJ7("maj7", "maj7", "1 3 5 7"),
    MIN7("min7", "m7", "1 b3 5 b7"),
    MINMAJ7("minmaj7", "m(maj7)", "1 b3 5 7"),
    DIM7("dim7", "dim7", "1 b3 b5 bb7"),
    HDIM7("hdim7", "m7b5", "1 b3 b5 b7"),
    AUG7("aug7", "aug7", "1 3 #5 b7"),
    MAJ6("maj6", "6", "1 3 5 6"),
    MIN6("min6", "m6", "1 b3 5 6"),
    DOM9("9", "9", "1 3 5 b7 9"),
    MAJ9("maj9", "maj9", "1 3 5 7 9"),
    MIN9("min9", "m9", "1 b3 5 b7 9"),
    DOM11("11", "11", "1 3 5 b7 9 11"),
    MAJ11("maj11", "maj11", "1 3 5 7 9 11"),
    MIN11("min11", "m11", "1 b3 5 b7 9 11"),
    DOM13("13", "13", "1 3 5 b7 9 11 13"),
    MAJ13("maj13", "maj13", "1 3 5 7 9 11 13"),
    MIN13("min13", "m13", "1 b3 5 b7 9 11 13"),
    POWER("5", "5", "1 5"),
    UNISON("1", "1", "1"),
    /** No shorthand: the chord is its root and its list of degrees, as in {@code C:(1,b3,5)}. */
    LISTED("", "1", "1");

    private final String shorthand;
    private final String leadSheetSuffix;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
    private final List<Degree> degrees;

    Quality(String shorthand, String leadSheetSuffix, String degrees) {
        this.shorthand = shorthand;
        this.leadSheetSuffix = leadSheetSuffix;
        this.degrees = Degree.parseAll(degrees);
    }

    public String shorthand() {
        return shorthand;
    }

    String leadSheetSuffix() {
        return leadSheetSuffix;
    }

    public List<Degree> degrees() {
        return degrees;
    }

    /** A mask whose bit {@code i} is set if a note lies {@code i} semitones above the root, in any octave. */
    public int intervals() {
        return mask(degrees);
    }

    static int mask(Collection<Degree> degrees) {
        int mask = 0;
        for (Degree degree : degrees) {
            mask |= 1 << degree.interval();
        }
        return mask;
    }
}

package io.chordstream.music;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The diatonic modes. The recognisers tell only major from minor; annotations may name any. */
public enum Mode {
    MAJOR("maj", 0),
    MINOR("min", -3),
    DORIAN("dorian", -2),
    PHRYGIAN("phrygian", -4),
    LYDIAN("lydian", 1),
    MIXOLYDIAN("mixolydian", -1),
    LOCRIAN("locrian", -5);

    private final String label;
    private final int sharpsOnC;

    Mode(String label, int sharpsOnC) {
        this.label = label;
        this.sharpsOnC = sharpsOnC;
    }

    static Optional<Mode> named(String name) {
        String lower = name.equals("M") ? "maj" : name.toLowerCase(Locale.ROOT);
        return switch (lower) {
            case "", "major", "ionian" -> Optional.of(MAJOR);
            case "m", "minor", "aeolian" -> Optional.of(MINOR);
            default ->
                Stream.of(values()).filter(mode -> mode.label.equals(lower)).findFirst();
        };
    }

    /** Whether the third above the tonic is major. */
    public boolean isMajor() {
        return sharpsOnC >= -1;
    }

    /** The key signature of this mode with C as its tonic; flats are negative. */
    int sharpsOnC() {
        return sharpsOnC;
    }

    @Override
    public String toString() {
        return label;
    }
}

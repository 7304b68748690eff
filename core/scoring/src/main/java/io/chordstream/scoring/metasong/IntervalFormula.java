package io.chordstream.scoring.metasong;

import java.util.Locale;

/** How wide a {@link Calibration}'s intervals are. Their centres do not depend on it. */
public enum IntervalFormula {
    /** Allows for errors that songs, and systems, have in common. */
    CORRECTED,
    /** As published. It is too narrow for a mean over many songs. */
    PAPER;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package io.chordstream.evalservice;

import java.util.Locale;

/** What an estimate is held against. Scores against the two are never mixed. */
enum Reference {
    /** Timed labels, which give true scores. */
    ANNOTATION,
    /** An aligned chord sheet, which gives pseudo scores. */
    SHEET;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package io.chordstream.scoring.metasong;

import java.util.Locale;

/** How true accuracy depends on pseudo accuracy: Ni et al. (2011), sections 2.1 to 2.3. */
public enum CalibrationModel {
    /** One offset for all systems (1). It flatters a system that makes the same mistakes as the aligner. */
    SINGLE,
    /** An offset for each system (6). */
    INDIVIDUAL,
    /** A line for each system (10). */
    REGRESSION;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

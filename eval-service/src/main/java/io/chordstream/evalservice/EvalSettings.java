package io.chordstream.evalservice;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The settings under {@code chordstream.eval}. */
@ConfigMapping(prefix = "chordstream.eval")
public interface EvalSettings {
    /** Whether to align sheets, for which the service must read every track's features. */
    @WithDefault("true")
    boolean sheets();

    /** The bundled model that aligns sheets. */
    @WithDefault("default")
    String alignmentModel();
}

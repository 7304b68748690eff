package io.chordstream.evalservice;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The settings under {@code chordstream.eval}. */
@ConfigMapping(prefix = "chordstream.eval")
public interface EvalSettings {
    /** Whether to keep every track's chromagram, which a sheet needs whenever it comes. They are most of the state. */
    @WithDefault("true")
    boolean sheets();

    /** The bundled model that aligns sheets. */
    @WithDefault("default")
    String alignmentModel();
}

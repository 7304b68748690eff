package io.chordstream.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The settings under {@code chordstream.jobs}. */
@ConfigMapping(prefix = "chordstream.jobs")
public interface JobSettings {
    /** How long one record may take, downloads and their retries included. */
    @WithDefault("15m")
    Duration deadline();

    /** How many counted attempts may end in the death of their worker before the record is set aside. */
    @WithDefault("3")
    int maxAttempts();
}

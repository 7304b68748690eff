package io.chordstream.streams;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.Optional;

/** The settings under {@code chordstream.streams}. */
@ConfigMapping(prefix = "chordstream.streams")
public interface StreamSettings {
    /** Where the stores are kept between runs. Without it they are read back from the broker at each start. */
    Optional<Path> stateDir();

    /** A name that no other replica has. A replica that returns under its name takes over its tasks at once. */
    Optional<String> instanceId();

    /** Of the internal topics, and so the most replicas that can have work. It is fixed by the first start. */
    @WithDefault("${chordstream.topics.partitions:6}")
    int partitions();
}

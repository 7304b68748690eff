package io.chordstream.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The settings under {@code chordstream.topics}. */
@ConfigMapping(prefix = "chordstream.topics")
public interface TopicSettings {
    String prefix();

    /** Whether to create missing topics at start. */
    @WithDefault("true")
    boolean create();

    /** For the topics that are created. It is also the most replicas of a service that can have work. */
    @WithDefault("6")
    int partitions();
}

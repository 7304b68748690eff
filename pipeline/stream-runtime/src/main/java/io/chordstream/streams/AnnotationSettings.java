package io.chordstream.streams;

import io.chordstream.music.format.AnnotationLimits;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The settings under {@code chordstream.annotations}. Give every service the same, so that they refuse alike. */
@ConfigMapping(prefix = "chordstream.annotations")
public interface AnnotationSettings {
    @WithDefault("8M")
    MemorySize maxSize();

    @WithDefault("100000")
    int maxSegments();

    @WithDefault("5000")
    int maxSheetChords();

    default AnnotationLimits limits() {
        return new AnnotationLimits(Math.toIntExact(maxSize().asLongValue()), maxSegments(), maxSheetChords());
    }
}

package io.chordstream.featureservice;

import io.chordstream.ffmpeg.FfmpegDecoder;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Stops a service that could decode nothing before it joins its group, where it would fail every track. */
@Singleton
final class FfmpegCheck {
    void load(@Observes @Priority(0) StartupEvent start) {
        FfmpegDecoder.loadLibraries();
    }
}

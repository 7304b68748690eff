package io.chordstream.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.stream.LongStream;

/** What the stages count and time. docs/reference/services.md lists the names as Prometheus sees them. */
@Singleton
public final class JobMetrics {
    /** From a short clip to the default deadline. */
    private static final Duration[] BUCKETS = LongStream.of(
                    25, 50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 30_000, 60_000, 300_000, 900_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final MeterRegistry registry;

    JobMetrics(MeterRegistry registry) {
        this.registry = registry;
    }

    /** Counts the length of a track that a stage has been through. */
    public void processed(String stage, double audioSeconds) {
        registry.counter("chordstream.audio.seconds", "stage", stage).increment(audioSeconds);
    }

    /** Static, for the processors of Kafka Streams, which are no beans. Quarkus publishes the global registry. */
    public static void failed(String stage, String code) {
        Metrics.counter("chordstream.failures", "stage", stage, "code", code).increment();
    }

    /** Counts a passing fault after which a download is tried again. */
    public void retriedDownload() {
        registry.counter("chordstream.download.retries").increment();
    }

    void finished(String stage, boolean succeeded, Duration time) {
        Timer.builder("chordstream.job")
                .tags("stage", stage, "outcome", succeeded ? "result" : "failure")
                .serviceLevelObjectives(BUCKETS)
                .register(registry)
                .record(time);
    }
}

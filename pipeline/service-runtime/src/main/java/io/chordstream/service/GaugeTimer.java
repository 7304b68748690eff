package io.chordstream.service;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Refreshes gauges in the background, so that a scrape waits for nothing. The first round comes well after the start. */
@Singleton
final class GaugeTimer {
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final long periodMillis;

    GaugeTimer(@ConfigProperty(name = "chordstream.metrics-period") Duration period) {
        this.periodMillis = period.toMillis();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It repeats until the timer stops.
    void repeat(Runnable refresh) {
        timer.scheduleWithFixedDelay(refresh, periodMillis, periodMillis, TimeUnit.MILLISECONDS);
    }

    void stop(@Observes ShutdownEvent stop) {
        timer.shutdownNow();
    }
}

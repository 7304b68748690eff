package io.chordstream.service;

import io.chordstream.recognisers.BundledModels;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

/** Shows the version that a replica uses by default, so that a dashboard sees a promotion arrive. */
@Singleton
final class ActiveModelGauge {
    void start(@Observes StartupEvent start, Models models, MeterRegistry registry, GaugeTimer timer) {
        MultiGauge gauge = MultiGauge.builder("chordstream.model.active").register(registry);
        timer.repeat(() -> models.registry()
                .known()
                .active(BundledModels.DEFAULT)
                .ifPresent(id -> gauge.register(List.of(MultiGauge.Row.of(Tags.of("model", id.toString()), 1)))));
    }
}

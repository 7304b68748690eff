package io.chordstream.service;

import io.chordstream.events.KafkaSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Shows the lag of the service's consumer groups. */
@Singleton
public final class LagGauge {
    private static final Logger LOG = Logger.getLogger(LagGauge.class);
    private static final Pattern GROUP_SETTING = Pattern.compile("mp\\.messaging\\.incoming\\.[^.]+\\.group\\.id");

    private final Set<String> groups = ConcurrentHashMap.newKeySet();
    private final KafkaSettings kafka;
    private final MultiGauge gauge;
    private @Nullable Admin admin;

    LagGauge(KafkaSettings kafka, MeterRegistry registry) {
        this.kafka = kafka;
        this.gauge = MultiGauge.builder("chordstream.lag.records").register(registry);
    }

    /** Adds a group that belongs to no channel. */
    public void watch(String group) {
        groups.add(group);
    }

    void start(@Observes StartupEvent start, Config config, GaugeTimer timer) {
        for (String name : config.getPropertyNames()) {
            if (GROUP_SETTING.matcher(name).matches()) {
                watch(config.getValue(name, String.class));
            }
        }
        timer.repeat(this::refresh);
    }

    @PreDestroy
    synchronized void stop() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }

    /** A lag that cannot be read is left out, since a stale figure would hide a growing queue. */
    private void refresh() {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        for (String group : groups) {
            try {
                GroupLag.of(group, admin())
                        .forEach((topic, lag) ->
                                rows.add(MultiGauge.Row.of(Tags.of("group", group, "topic", topic), lag)));
            } catch (ExecutionException | KafkaException e) {
                LOG.debugf("Cannot read the lag of %s: %s", group, e);
            } catch (InterruptedException e) {
                return;
            }
        }
        gauge.register(rows, true);
    }

    private synchronized Admin admin() {
        if (admin == null) {
            admin = Admin.create(kafka.toMap());
        }
        return admin;
    }
}

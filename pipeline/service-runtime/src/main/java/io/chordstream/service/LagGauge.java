package io.chordstream.service;

import io.chordstream.events.KafkaSettings;
import io.chordstream.events.RecordFetcher;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;

/** Shows how many records the service's consumer groups have yet to finish, and how far they have come. */
@Singleton
public final class LagGauge {
    private static final Logger LOG = Logger.getLogger(LagGauge.class);
    private static final Pattern GROUP_SETTING = Pattern.compile("mp\\.messaging\\.incoming\\.[^.]+\\.group\\.id");

    private final Set<String> groups = ConcurrentHashMap.newKeySet();
    private final Admin admin;
    private final UnreadRecords unread;
    private final MultiGauge lag;
    private final MultiGauge finished;

    LagGauge(Admin admin, KafkaSettings kafka, Config config, MeterRegistry registry) {
        this.admin = admin;
        this.unread = new UnreadRecords(new RecordFetcher(kafka.toMap()));
        this.lag = MultiGauge.builder("chordstream.lag.records").register(registry);
        this.finished = MultiGauge.builder("chordstream.finished.records").register(registry);
        for (String name : config.getPropertyNames()) {
            if (GROUP_SETTING.matcher(name).matches()) {
                groups.add(config.getValue(name, String.class));
            }
        }
    }

    /** Adds a group that belongs to no channel. */
    public void watch(String group) {
        groups.add(group);
    }

    /** A lag that cannot be read is left out, since a stale figure would hide a growing queue. */
    @Scheduled(
            every = "${chordstream.metrics-period}",
            delayed = "${chordstream.metrics-period}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void refresh() throws InterruptedException {
        Map<Tags, Long> lags = new HashMap<>();
        Map<Tags, Long> offsets = new HashMap<>();
        for (String name : groups) {
            try {
                GroupOffsets group = new GroupOffsets(admin, name);
                Set<TopicPartition> partitions = group.partitions();
                Map<TopicPartition, Long> nexts = group.next(partitions);
                group.ends(partitions).forEach((partition, end) -> {
                    long next = nexts.getOrDefault(partition, 0L);
                    Tags tags = Tags.of("group", name, "topic", partition.topic());
                    lags.merge(tags, unread.between(partition, next, end) ? end - next : 0, Long::sum);
                    offsets.merge(tags, next, Long::sum);
                });
            } catch (ExecutionException | KafkaException e) {
                LOG.debugf("Cannot read the lag of %s: %s", name, e);
            }
        }
        show(lag, lags);
        show(finished, offsets);
    }

    private static void show(MultiGauge gauge, Map<Tags, Long> values) {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        values.forEach((tags, value) -> rows.add(MultiGauge.Row.of(tags, value)));
        gauge.register(rows, true);
    }
}

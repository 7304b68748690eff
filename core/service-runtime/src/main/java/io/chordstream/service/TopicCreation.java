package io.chordstream.service;

import io.chordstream.events.Topics;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;

/** Creates the topics after an embedded broker has started (priority 1), and before the channels open (1000). */
@Singleton
final class TopicCreation {
    void create(
            @Observes @Priority(100) StartupEvent start,
            TopicSettings settings,
            @Identifier("default-kafka-broker") Map<String, Object> kafka)
            throws InterruptedException {
        if (!settings.create()) {
            return;
        }
        try (Admin admin = Admin.create(kafka)) {
            new Topics(settings.prefix()).create(admin, settings.partitions());
        } catch (ExecutionException e) {
            throw new IllegalStateException(
                    "Cannot create the topics at %s. Check KAFKA_BOOTSTRAP_SERVERS, or create them yourself and set CHORDSTREAM_TOPICS_CREATE=false."
                            .formatted(kafka.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG)),
                    e.getCause());
        }
    }
}

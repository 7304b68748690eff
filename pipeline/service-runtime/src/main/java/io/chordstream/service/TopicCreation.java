package io.chordstream.service;

import io.chordstream.events.BrokerCheck;
import io.chordstream.events.KafkaSettings;
import io.chordstream.events.Retention;
import io.chordstream.events.TopicPlan;
import io.chordstream.events.Topics;
import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.jboss.logging.Logger;

/** Logs in and creates the topics, after an embedded broker has started (priority 1) and before the channels open (1000). */
@Singleton
final class TopicCreation {
    private static final Logger LOG = Logger.getLogger(TopicCreation.class);
    private static final Duration FIRST_ANSWER = Duration.ofSeconds(10);

    void create(@Observes @Priority(100) StartupEvent start, TopicSettings settings, KafkaSettings kafka)
            throws InterruptedException {
        checkLogin(kafka);
        if (!settings.create()) {
            return;
        }
        try (Admin admin = Admin.create(kafka.toMap())) {
            new TopicPlan(new Topics(settings.prefix()), Retention.DEFAULT).create(admin, settings.partitions());
        } catch (ExecutionException e) {
            throw new IllegalStateException(
                    "Cannot create the topics at %s. Check KAFKA_BOOTSTRAP_SERVERS, or create them yourself and set CHORDSTREAM_TOPICS_CREATE=false."
                            .formatted(kafka.bootstrap()),
                    e.getCause());
        }
    }

    private static void checkLogin(KafkaSettings kafka) {
        try {
            if (BrokerCheck.topicNames(kafka, FIRST_ANSWER).isEmpty()) {
                LOG.warnf("No Kafka broker answers at %s yet", kafka.bootstrap());
            }
        } catch (BadInputException e) {
            // No work has started yet, and Quarkus would bury the message in a stack trace.
            LOG.fatal(PlainText.oneLine(e.getMessage()));
            Runtime.getRuntime().halt(1);
        }
    }
}

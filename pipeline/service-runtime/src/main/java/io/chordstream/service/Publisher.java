package io.chordstream.service;

import io.chordstream.music.BadInputException;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** Writes events to their topics. */
@Singleton
public final class Publisher {
    private static final Logger LOG = Logger.getLogger(Publisher.class);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(5);

    private final MutinyEmitter<byte[]> events;

    Publisher(@Channel("events") MutinyEmitter<byte[]> events) {
        this.events = events;
    }

    /**
     * Blocks until the broker has the record, however long that takes: to go on would lose it.
     *
     * @throws BadInputException if the record is too large ever to be taken
     */
    public void publish(ProducerRecord<byte[], byte[]> record) throws InterruptedException {
        while (true) {
            try {
                events.sendMessage(message(record)).subscribeAsCompletionStage().get();
                return;
            } catch (ExecutionException e) {
                if (e.getCause() instanceof RecordTooLargeException) {
                    throw new BadInputException(
                            "output-too-large",
                            "The output of %d bytes is past the limit of %s. Raise its max.message.bytes, or split the audio."
                                    .formatted(record.value().length, record.topic()),
                            e);
                }
                LOG.warnf("Cannot write to %s, and will try again: %s", record.topic(), e.getCause());
                Thread.sleep(RETRY_PAUSE.toMillis());
            }
        }
    }

    private static Message<byte[]> message(ProducerRecord<byte[], byte[]> record) {
        return Message.of(record.value())
                .addMetadata(OutgoingKafkaRecordMetadata.<byte[]>builder()
                        .withTopic(record.topic())
                        .withKey(record.key())
                        .withHeaders(record.headers())
                        .build());
    }
}

package io.chordstream.service;

import io.chordstream.events.Event;
import io.chordstream.events.Failure;
import io.chordstream.events.Request;
import io.chordstream.events.Topics;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.PlainText;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/**
 * Keeps the pipeline's promise: a record ends in its stage's event or in one failure event, and is acknowledged only once
 * the broker has that event. A record that a shutdown cuts off stays unacknowledged, and is done again.
 */
@Singleton
public final class Jobs {
    private static final Logger LOG = Logger.getLogger(Jobs.class);

    private final Publisher publisher;
    private final Topics topics;

    /** Each running job holds the read lock, so the write lock is free when none runs. */
    private final ReadWriteLock running = new ReentrantReadWriteLock();

    private volatile boolean stopping;

    Jobs(Publisher publisher, TopicSettings settings) {
        this.publisher = publisher;
        this.topics = new Topics(settings.prefix());
    }

    /** The Kafka record in a message from a channel. */
    @SuppressWarnings("unchecked") // Every channel's deserialisers give bytes.
    public static ConsumerRecord<byte[], byte[]> recordIn(Message<byte[]> message) {
        return message.getMetadata(IncomingKafkaRecordMetadata.class)
                .orElseThrow()
                .getRecord();
    }

    /** Answers the request in a message, and then acknowledges the message. It blocks. */
    public CompletionStage<Void> run(Stage stage, Request request, Message<byte[]> message) {
        running.readLock().lock();
        try {
            if (!stopping) {
                answer(stage, request);
                return message.ack();
            }
        } catch (InterruptedException | CancellationException e) {
            LOG.infof("Stopped during %s, which will be done again", request.origin());
        } finally {
            running.readLock().unlock();
        }
        // Never completes, so that no later record is taken and acknowledged in this one's place.
        return new CompletableFuture<>();
    }

    /** Runs before the channels close, so that a job in hand can still publish. */
    void finishJobsInHand(
            @Observes ShutdownEvent stop, @ConfigProperty(name = "chordstream.shutdown-grace") Duration grace)
            throws InterruptedException {
        stopping = true;
        if (running.writeLock().tryLock(grace.toMillis(), TimeUnit.MILLISECONDS)) {
            running.writeLock().unlock();
        }
    }

    private void answer(Stage stage, Request request) throws InterruptedException {
        try {
            request.check();
            publisher.publish(stage.process(request).toRecord(topics, stage.name(), request));
            LOG.infof("%s: %s done", stage.name(), PlainText.quote(request.track()));
        } catch (BadInputException e) {
            fail(stage, request, e.code(), e.getMessage());
        } catch (OutOfMemoryError e) {
            fail(
                    stage,
                    request,
                    "out-of-memory",
                    "The service ran out of memory. Give it a larger heap, or split the audio.");
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            if (stopping) {
                // The shutdown may be the cause, and that is no fault of the record.
                throw new CancellationException(e.toString());
            }
            LOG.errorf(e, "Unexpected failure on %s", request.origin());
            fail(
                    stage,
                    request,
                    "internal-error",
                    "Unexpected failure (" + e + "). The service's log shows where it arose.");
        }
    }

    private void fail(Stage stage, Request request, String code, String message) throws InterruptedException {
        Failure failure = new Failure(request.usableTrack(), stage.name(), code, message, request.origin());
        publisher.publish(Event.of(failure).toRecord(topics, stage.name(), request));
        LOG.infof("%s: %s", stage.name(), failure.describe());
    }
}

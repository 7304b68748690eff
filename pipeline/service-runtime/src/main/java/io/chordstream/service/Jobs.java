package io.chordstream.service;

import io.chordstream.events.Event;
import io.chordstream.events.Failure;
import io.chordstream.events.Request;
import io.chordstream.events.Topics;
import io.chordstream.music.BadInputException;
import io.opentelemetry.api.trace.Span;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.Liveness;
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
    private final JobSettings settings;
    private final Watchdog watchdog;
    private final JobMetrics metrics;
    private final Tracing tracing;

    /** Each running job holds the read lock, so the write lock is free when none runs. */
    private final ReadWriteLock running = new ReentrantReadWriteLock();

    private volatile boolean stopping;

    Jobs(
            Publisher publisher,
            TopicSettings topics,
            JobSettings settings,
            @Liveness Watchdog watchdog,
            JobMetrics metrics,
            Tracing tracing) {
        this.publisher = publisher;
        this.topics = new Topics(topics.prefix());
        this.settings = settings;
        this.watchdog = watchdog;
        this.metrics = metrics;
        this.tracing = tracing;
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
                int crashes = countAttempt(message);
                Span span = tracing.start(stage.name(), request, recordIn(message));
                try (JobReport report = new JobReport(stage.name(), request, span, metrics)) {
                    answer(stage, request, crashes, report);
                }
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
        LOG.infof("Finishing the jobs in hand, for at most %d s", grace.toSeconds());
        if (running.writeLock().tryLock(grace.toMillis(), TimeUnit.MILLISECONDS)) {
            running.writeLock().unlock();
        }
    }

    /** Blocks until this attempt is on record, and returns how many earlier ones never ended. */
    private static int countAttempt(Message<byte[]> message) throws InterruptedException {
        Optional<CountedCommits.Attempt> attempt = message.getMetadata(CountedCommits.Attempt.class);
        try {
            return attempt.isEmpty()
                    ? 0
                    : attempt.get().begin().subscribeAsCompletionStage().get();
        } catch (ExecutionException e) {
            throw new CancellationException("The channel has closed: " + e.getCause());
        }
    }

    private void answer(Stage stage, Request request, int crashes, JobReport report) throws InterruptedException {
        try {
            request.check();
            checkCrashes(crashes);
            Event event = watchdog.run(settings.deadline(), report.following(() -> stage.process(request)));
            publish(event, stage, request, report);
            report.succeeded();
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            BadInputException reason = explain(e, request);
            Failure failure = new Failure(
                    request.usableTrack(), stage.name(), reason.code(), reason.getMessage(), request.origin());
            publish(Event.of(failure), stage, request, report);
            report.failed(failure);
        }
    }

    private void checkCrashes(int crashes) {
        if (crashes >= settings.maxAttempts()) {
            throw new BadInputException(
                    "worker-crashed",
                    "A worker died each time that it took this record, so it was set aside. See why the service restarted, then replay it.");
        }
    }

    private BadInputException explain(Throwable failure, Request request) {
        if (failure instanceof BadInputException refusal) {
            return refusal;
        }
        if (failure instanceof OutOfMemoryError) {
            return new BadInputException(
                    "out-of-memory", "The service ran out of memory. Give it a larger heap, or split the audio.");
        }
        if (stopping) {
            // The shutdown may be the cause, and that is no fault of the record.
            throw new CancellationException(failure.toString());
        }
        LOG.errorf(failure, "Unexpected failure on %s", request.origin());
        return new BadInputException(
                "internal-error", "Unexpected failure (" + failure + "). The service's log shows where it arose.");
    }

    private void publish(Event event, Stage stage, Request request, JobReport report) throws InterruptedException {
        ProducerRecord<byte[], byte[]> record = event.toRecord(topics, stage.name(), request);
        tracing.passOn(report.span(), record.headers());
        publisher.publish(record);
    }
}

package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.ProgressBar;
import io.chordstream.events.Event;
import io.chordstream.events.Failure;
import io.chordstream.events.Origin;
import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.TopicReader;
import io.chordstream.events.models.TrainingReport;
import io.chordstream.events.models.TrainingRequest;
import io.chordstream.music.BadInputException;
import io.chordstream.registry.ModelRegistry;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.DoubleConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.InterruptException;

/** Sends a request to the training service, and follows its run. */
record TrainingRequester(Pipeline pipeline, ModelRegistry registry, Console console) {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(300);

    /** With {@code wait}, blocks until there is a report, or throws the failure that answers the request. */
    Optional<TrainingReport> request(String name, TrainingRequest request, boolean wait) {
        try (TopicReader failures = pipeline.reader(Topic.FAILURES)) {
            failures.skipToEnd();
            RecordMetadata sent = send(request);
            Origin origin = new Origin(sent.topic(), sent.partition(), sent.offset());
            String run = TrainingRequest.runOf(origin, sent.timestamp());
            console.note("Requested run " + run + " of " + name + ".");
            return wait
                    ? Optional.of(await(run, () -> failures.catchUp(record -> raiseIfAbout(origin, record))))
                    : Optional.empty();
        }
    }

    private TrainingReport await(String run, Runnable checkForFailure) {
        try (ProgressBar bar = console.progress("Training", 1)) {
            DoubleConsumer done = bar.step();
            while (registry.current().runs().reportOf(run).isEmpty()) {
                checkForFailure.run();
                registry.known().runs().progressOf(run).ifPresent(progress -> done.accept(progress.done()));
                Thread.sleep(CHECK_INTERVAL.toMillis());
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        return registry.known().runs().reportOf(run).orElseThrow();
    }

    private RecordMetadata send(TrainingRequest request) {
        try (KafkaProducer<byte[], byte[]> producer = pipeline.producer()) {
            return producer.send(Event.of(request).toRecord(pipeline.topics(), "models"))
                    .get();
        } catch (ExecutionException e) {
            throw new BadInputException("no-broker", "The broker did not take the request (" + e.getCause() + ").", e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static void raiseIfAbout(Origin request, ConsumerRecord<byte[], byte[]> record) {
        Request event = Request.following(record);
        if (event.origin().equals(request)) {
            Failure failure = Failure.read(event.value().orElseThrow());
            throw new BadInputException(failure.code(), failure.describe());
        }
    }
}

package io.chordstream.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.cli.console.Console;
import io.chordstream.events.EventHeaders;
import io.chordstream.events.Failure;
import io.chordstream.events.Topic;
import io.chordstream.events.TopicReader;
import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** Copies the records that failures name to the end of their topic, and lists them. */
record Replayer(Pipeline pipeline, boolean dryRun, Console console) {
    /** Returns how many there were. */
    int replayAll(String topic, List<Failure> failures) {
        // Anyone may have written a failure event, so it must not steer us to another topic.
        Optional<Topic> known = Stream.of(Topic.values())
                .filter(each -> pipeline.topics().name(each).equals(topic))
                .findAny();
        if (known.isEmpty()) {
            console.error("Some failures name the topic " + PlainText.quote(topic) + ", which is not this pipeline's.");
            return 0;
        }
        int count = 0;
        try (TopicReader reader = pipeline.reader(known.get());
                KafkaProducer<byte[], byte[]> producer = pipeline.producer()) {
            for (Failure failure : failures) {
                try {
                    replay(failure, reader, producer);
                    String track = PlainText.oneLine(failure.track().orElse(""));
                    console.print(failure.source() + "\t" + PlainText.oneLine(failure.code()) + "\t" + track + "\n");
                    count++;
                } catch (BadInputException e) {
                    console.failed(e.at(failure.source().toString()));
                }
            }
        }
        return count;
    }

    /** The copy goes to the same partition, and so keeps its order with the track's later records. */
    private void replay(Failure failure, TopicReader reader, KafkaProducer<byte[], byte[]> producer) {
        ConsumerRecord<byte[], byte[]> source = reader.fetch(failure.source())
                .orElseThrow(() -> new BadInputException(
                        "record-gone", "The broker no longer holds this record. Submit it again."));
        if (dryRun) {
            return;
        }
        Headers headers = new RecordHeaders(source.headers().toArray())
                .remove(EventHeaders.REPLAY_OF)
                .add(EventHeaders.REPLAY_OF, failure.source().toString().getBytes(UTF_8));
        try {
            producer.send(new ProducerRecord<>(
                            source.topic(), source.partition(), source.key(), source.value(), headers))
                    .get();
        } catch (ExecutionException e) {
            throw new BadInputException("not-published", "The broker did not take it (" + e.getCause() + ").", e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}

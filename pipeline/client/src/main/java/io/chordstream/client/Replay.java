package io.chordstream.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.events.EventHeaders;
import io.chordstream.events.Failure;
import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.TopicReader;
import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * Publishes records that failed again. A replay carries the origin of the record that failed in a header, and passes it
 * on, so the replay's result or failure closes the first one. One thread at a time may use it.
 */
public final class Replay implements AutoCloseable {
    private final Pipeline pipeline;
    private final Sender sender;
    private final Map<Topic, TopicReader> readers = new EnumMap<>(Topic.class);

    /** Failures from {@code since} to before {@code until}, with one of the codes and tracks. An empty list takes any. */
    public record Filter(List<String> codes, List<String> tracks, Instant since, Instant until) {
        private boolean takes(Failure failure, Instant time) {
            return (codes.isEmpty() || codes.contains(failure.code()))
                    && (tracks.isEmpty()
                            || failure.track().filter(tracks::contains).isPresent())
                    && !time.isBefore(since)
                    && time.isBefore(until);
        }
    }

    public Replay(Pipeline pipeline) {
        this.pipeline = pipeline;
        this.sender = new Sender(pipeline);
    }

    /** The failures that no replay has closed, each once, though at-least-once delivery repeats them. */
    public List<Failure> openFailures(Filter filter, Consumer<BadInputException> onUnreadable) {
        Map<String, Failure> byOrigin = new LinkedHashMap<>();
        List<Instant> times = new ArrayList<>();
        Set<String> closed = new HashSet<>();
        read(Topic.FAILURES, filter.since(), closed, event -> {
            try {
                Failure failure = Failure.read(event.value());
                Instant time = Instant.ofEpochMilli(event.timestamp());
                if (filter.takes(failure, time)) {
                    byOrigin.putIfAbsent(failure.source().toString(), failure);
                    times.add(time);
                }
            } catch (BadInputException e) {
                onUnreadable.accept(e.at(Request.first(event).origin().toString()));
            }
        });
        if (!times.isEmpty()) {
            read(Topic.CHORDS, Collections.min(times), closed, result -> {});
        }
        byOrigin.keySet().removeAll(closed);
        return List.copyOf(byOrigin.values());
    }

    /** Refuses what {@link #publish} would, and publishes nothing. */
    public void check(Failure failure) {
        sourceOf(failure);
    }

    /** Copies the record to the end of its partition, where it keeps its order with the track's later records. */
    public void publish(Failure failure) {
        ConsumerRecord<byte[], byte[]> source = sourceOf(failure);
        Headers headers = new RecordHeaders(source.headers().toArray())
                .remove(EventHeaders.REPLAY_OF)
                .add(EventHeaders.REPLAY_OF, failure.source().toString().getBytes(UTF_8));
        sender.send(new ProducerRecord<>(source.topic(), source.partition(), source.key(), source.value(), headers));
    }

    @Override
    public void close() {
        readers.values().forEach(TopicReader::close);
        sender.close();
    }

    private ConsumerRecord<byte[], byte[]> sourceOf(Failure failure) {
        // Anyone may have written a failure event, so it must not steer us to another topic.
        String name = failure.source().topic();
        Topic topic = Stream.of(Topic.values())
                .filter(each -> pipeline.topics().name(each).equals(name))
                .findAny()
                .orElseThrow(() -> new BadInputException(
                        "bad-failure", "The topic " + PlainText.quote(name) + " is not this pipeline's."));
        return readers.computeIfAbsent(topic, pipeline::reader)
                .fetch(failure.source())
                .orElseThrow(() -> new BadInputException(
                        "record-gone", "The broker no longer holds this record. Submit it again."));
    }

    private void read(Topic topic, Instant from, Set<String> closed, Consumer<ConsumerRecord<byte[], byte[]>> handler) {
        try (TopicReader reader = pipeline.reader(topic)) {
            reader.skipTo(from);
            reader.catchUp(event -> {
                EventHeaders.text(event.headers(), EventHeaders.REPLAY_OF).ifPresent(closed::add);
                if (event.value() != null) {
                    handler.accept(event);
                }
            });
        }
    }
}

package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.events.EventHeaders;
import io.chordstream.events.Failure;
import io.chordstream.events.Origin;
import io.chordstream.events.Topic;
import io.chordstream.events.TopicReader;
import io.chordstream.music.BadInputException;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Finds the failures that are still to be replayed. A replay carries the origin of the record that failed in a header,
 * and passes it on, so the replay's result or failure closes the first one.
 */
final class OpenFailures {
    /** By origin, since at-least-once delivery repeats failures. */
    private final Map<String, Failure> failures = new LinkedHashMap<>();

    private final Set<String> closed = new HashSet<>();
    private Instant earliest = Instant.MAX;

    private OpenFailures() {}

    static List<Failure> find(Pipeline pipeline, FailureFilter filter, Console console) {
        OpenFailures open = new OpenFailures();
        read(pipeline, Topic.FAILURES, filter.since(), record -> {
            open.noteReplay(record);
            open.noteFailure(record, filter, console);
        });
        if (!open.failures.isEmpty()) {
            read(pipeline, Topic.CHORDS, open.earliest, open::noteReplay);
        }
        open.failures.keySet().removeAll(open.closed);
        return List.copyOf(open.failures.values());
    }

    private void noteReplay(ConsumerRecord<byte[], byte[]> event) {
        EventHeaders.text(event.headers(), EventHeaders.REPLAY_OF).ifPresent(closed::add);
    }

    private void noteFailure(ConsumerRecord<byte[], byte[]> event, FailureFilter filter, Console console) {
        if (event.value() == null) {
            return;
        }
        try {
            Failure failure = Failure.read(event.value());
            Instant time = Instant.ofEpochMilli(event.timestamp());
            if (filter.takes(failure, time)) {
                failures.putIfAbsent(failure.source().toString(), failure);
                earliest = time.isBefore(earliest) ? time : earliest;
            }
        } catch (BadInputException e) {
            console.warn(new Origin(event.topic(), event.partition(), event.offset()) + ": " + e.getMessage());
        }
    }

    private static void read(
            Pipeline pipeline, Topic topic, Instant from, Consumer<ConsumerRecord<byte[], byte[]>> handler) {
        try (TopicReader reader = pipeline.reader(topic)) {
            reader.skipTo(from);
            reader.catchUp(handler);
        }
    }
}

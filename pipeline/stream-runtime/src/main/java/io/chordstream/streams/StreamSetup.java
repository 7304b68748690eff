package io.chordstream.streams;

import io.chordstream.events.RecordSource;
import io.chordstream.events.Retention;
import io.chordstream.events.Topics;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a topology needs to know of its broker.
 *
 * @param currentTopics with the limit that they have at the moment
 * @param retention what the topics keep at the moment; nothing if they keep everything
 * @param partitions of the internal topics
 * @param partsWait how long a user's value may go without a further part
 */
public record StreamSetup(
        Supplier<Topics> currentTopics,
        Supplier<Optional<Retention>> retention,
        RecordSource records,
        int partitions,
        Duration partsWait) {
    public Topics topics() {
        return currentTopics.get();
    }

    public Duration sweepPeriod() {
        return retention.get().orElse(Retention.DEFAULT).step();
    }
}

package io.chordstream.service;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The offsets of one consumer, and with them how often a record has been begun and never finished.
 *
 * <p>The count is the metadata of the committed offset, so it outlives the process and passes to the partition's next
 * owner. A record that killed its worker is the first that the next owner reads. So only the first record after an
 * assignment is counted, and the others wait for no commit. An owner that gives a partition up in good order takes its
 * attempt back.
 *
 * <p>The methods that take the consumer run on its polling thread, and throw if the broker does not answer.
 */
final class AttemptLedger {
    private static final String ATTEMPTS = "attempts=";
    private static final Pattern COUNT = Pattern.compile(ATTEMPTS + "(\\d{1,9})");

    /** Short, since polling stands still meanwhile. */
    private static final Duration COMMIT_TIME = Duration.ofSeconds(2);

    private final Set<TopicPartition> owned = new HashSet<>();

    /** The partitions in which no record has been finished since they were assigned. */
    private final Set<TopicPartition> unproven = ConcurrentHashMap.newKeySet();

    /** For each counted attempt in hand, the commit that takes it back. */
    private final Map<TopicPartition, OffsetAndMetadata> begun = new HashMap<>();

    private final Map<TopicPartition, OffsetAndMetadata> finished = new ConcurrentHashMap<>();

    void assigned(Collection<TopicPartition> partitions) {
        owned.addAll(partitions);
        unproven.addAll(partitions);
    }

    /** Whether the partition's next record must wait for its commits. Any thread may ask. */
    boolean isCounting(TopicPartition partition) {
        return unproven.contains(partition);
    }

    /** Counts an attempt, and returns how many came before it. To call it again counts nothing more. */
    int begin(Consumer<?, ?> consumer, TopicPartition partition, long offset) {
        if (!isCounting(partition)) {
            return 0;
        }
        OffsetAndMetadata found = begun.containsKey(partition)
                ? begun.get(partition)
                : consumer.committed(Set.of(partition), COMMIT_TIME).get(partition);
        int earlier = attemptsAt(offset, found);
        begun.put(partition, new OffsetAndMetadata(offset, ATTEMPTS + earlier));
        consumer.commitSync(Map.of(partition, new OffsetAndMetadata(offset, ATTEMPTS + (earlier + 1))), COMMIT_TIME);
        return earlier;
    }

    /** Notes that a record is done, which {@link #commitFinished} tells the broker. Any thread may call it. */
    void finish(TopicPartition partition, long offset) {
        finished.put(partition, new OffsetAndMetadata(offset + 1));
    }

    void commitFinished(Consumer<?, ?> consumer) {
        // A partition that has moved on is its new owner's to commit.
        finished.keySet().retainAll(owned);
        Map<TopicPartition, OffsetAndMetadata> offsets = Map.copyOf(finished);
        consumer.commitSync(offsets, COMMIT_TIME);
        offsets.forEach(finished::remove);
        begun.keySet().removeAll(offsets.keySet());
        unproven.removeAll(offsets.keySet());
    }

    /** Commits what is finished in these partitions, and takes back the attempts that are not. */
    void release(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>(begun);
        offsets.putAll(finished);
        offsets.keySet().retainAll(owned);
        offsets.keySet().retainAll(partitions);
        Stream.of(owned, unproven, begun.keySet(), finished.keySet()).forEach(known -> known.removeAll(partitions));
        consumer.commitSync(offsets, COMMIT_TIME);
    }

    private static int attemptsAt(long offset, @Nullable OffsetAndMetadata committed) {
        if (committed == null || committed.offset() != offset) {
            return 0;
        }
        Matcher count = COUNT.matcher(committed.metadata());
        return count.matches() ? Integer.parseInt(count.group(1)) : 0;
    }
}

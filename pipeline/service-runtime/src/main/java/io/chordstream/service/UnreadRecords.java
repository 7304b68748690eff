package io.chordstream.service;

import io.chordstream.events.RecordSource;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells whether a consumer group has work left in a partition. Offsets alone do not, since the markers and the aborted
 * records of transactions take some too. One thread at a time may use it.
 */
public final class UnreadRecords {
    private final RecordSource source;

    /** The offset from which a record was last found, which is not looked for again while the group stays there. */
    private final Map<TopicPartition, Long> waitingAt = new HashMap<>();

    public UnreadRecords(RecordSource source) {
        this.source = source;
    }

    /** It may block. */
    public boolean between(TopicPartition partition, long next, long end) {
        if (next >= end) {
            return false;
        }
        if (waitingAt.getOrDefault(partition, -1L) != next && !source.holdsAny(partition, next, end)) {
            return false;
        }
        waitingAt.put(partition, next);
        return true;
    }
}

package io.chordstream.events;

import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads records by their place, whatever a consumer group has come to. */
public interface RecordSource {
    /**
     * Offers a partition's records from one offset up to, but not including, another, for as long as the reader returns
     * true. It ends with the partition too, and it blocks.
     */
    void scan(TopicPartition partition, long from, long end, Predicate<ConsumerRecord<byte[], byte[]>> reader);

    /** Whether these offsets hold a record, and not only the markers and aborted records of transactions. */
    default boolean holdsAny(TopicPartition partition, long from, long end) {
        boolean[] found = {false};
        scan(partition, from, end, record -> {
            found[0] = true;
            return false;
        });
        return found[0];
    }
}

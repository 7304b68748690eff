package io.chordstream.events;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.network.Selectable;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * A consumer in no group, which connects when it is first used and sees no aborted record. Its methods block, and throw a
 * {@link TimeoutException} if the broker is silent for a minute. Threads may share it, but a reader may not call back into it.
 */
public final class RecordFetcher implements RecordSource, AutoCloseable {
    private static final Duration POLL_TIME = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** The next question waits behind any fetch that the broker holds open. */
    private static final int FETCH_WAIT_MILLIS = 10;

    /** Most scans want one record, and a larger one comes in any case. */
    private static final int FETCH_BYTES = 256 << 10;

    private final Map<String, Object> config;
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;

    public RecordFetcher(Map<String, Object> kafka) {
        config = new HashMap<>(kafka);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, IsolationLevel.READ_COMMITTED.toString());
        config.putIfAbsent(ConsumerConfig.RECEIVE_BUFFER_CONFIG, Selectable.USE_DEFAULT_BUFFER_SIZE);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MILLIS);
        config.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, FETCH_BYTES);
    }

    @Override
    public synchronized void scan(
            TopicPartition partition, long from, long end, Predicate<ConsumerRecord<byte[], byte[]>> reader) {
        if (from >= end) {
            return;
        }
        KafkaConsumer<byte[], byte[]> client = consumer();
        client.assign(List.of(partition));
        client.seek(partition, from);
        long stop = end;
        Instant deadline = Instant.now().plus(PATIENCE);
        while (from < stop && client.position(partition) < stop) {
            ConsumerRecords<byte[], byte[]> records = client.poll(POLL_TIME);
            for (ConsumerRecord<byte[], byte[]> record : records) {
                if (record.offset() >= stop || (record.offset() >= from && !reader.test(record))) {
                    return;
                }
            }
            if (!records.isEmpty()) {
                deadline = Instant.now().plus(PATIENCE);
            } else if (Instant.now().isAfter(deadline)) {
                throw new TimeoutException("The broker has stopped sending " + partition + ".");
            }
            if (records.isEmpty() || stop == Long.MAX_VALUE) {
                stop = Math.min(stop, client.endOffsets(List.of(partition)).getOrDefault(partition, 0L));
            }
        }
    }

    /** Asks the consumer about all the partitions of a topic. */
    synchronized <T> T ask(String topic, BiFunction<KafkaConsumer<byte[], byte[]>, List<TopicPartition>, T> question) {
        List<TopicPartition> partitions = consumer().partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new UnknownTopicOrPartitionException("The broker has no topic " + topic + ".");
        }
        // The client warns of offsets that it learns for partitions which it is not assigned.
        consumer().assign(partitions);
        return question.apply(consumer(), partitions);
    }

    @Override
    public synchronized void close() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private KafkaConsumer<byte[], byte[]> consumer() {
        if (consumer == null) {
            consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }
        return consumer;
    }
}

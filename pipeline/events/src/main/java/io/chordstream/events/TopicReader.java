package io.chordstream.events;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads every partition of a topic, in no consumer group. Its methods block, and throw a {@link TimeoutException} if the
 * broker is silent for a minute. One thread at a time may use it.
 */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL_TIME = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** The question of where the topic ends waits behind any fetch that the broker holds open. */
    private static final int FETCH_WAIT_MILLIS = 10;

    private static final int FETCH_BYTES = 8 << 20;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String topic;
    private final Map<TopicPartition, Long> nextOffsets = new HashMap<>();

    /** Starts at the beginning. */
    public TopicReader(Map<String, Object> kafka, String topic) {
        Map<String, Object> config = new HashMap<>(kafka);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MILLIS);
        config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, FETCH_BYTES);
        this.consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.topic = topic;
    }

    /** Hands over each new record that was published before this call. */
    public void catchUp(Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        endOffsets().forEach((partition, end) -> {
            read(partition, nextOffsets.getOrDefault(partition, 0L), end, record -> {
                reader.accept(record);
                nextOffsets.put(partition, record.offset() + 1);
            });
            nextOffsets.put(partition, end);
        });
    }

    /** Skips each partition's records up to its first with this timestamp or a later one. */
    public void skipTo(Instant time) {
        Map<TopicPartition, Long> ends = endOffsets();
        long millis = Math.max(0, time.toEpochMilli());
        consumer.offsetsForTimes(
                        ends.keySet().stream().collect(Collectors.toMap(partition -> partition, partition -> millis)))
                .forEach((partition, first) ->
                        nextOffsets.put(partition, first == null ? ends.getOrDefault(partition, 0L) : first.offset()));
    }

    public void skipToEnd() {
        nextOffsets.putAll(endOffsets());
    }

    /** How many records have been read or skipped, with those that compaction has erased. */
    public long revision() {
        return nextOffsets.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Reads one record again, unless compaction has erased it. */
    public Optional<ConsumerRecord<byte[], byte[]>> fetch(Origin place) {
        List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>();
        read(new TopicPartition(topic, place.partition()), place.offset(), place.offset() + 1, found::add);
        return found.stream().findFirst();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private Map<TopicPartition, Long> endOffsets() {
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new UnknownTopicOrPartitionException("The broker has no topic " + topic + ".");
        }
        // The client warns of offsets that it learns for partitions which it is not assigned.
        consumer.assign(partitions);
        return consumer.endOffsets(partitions);
    }

    private void read(TopicPartition partition, long from, long end, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        if (from >= end) {
            return;
        }
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        Instant deadline = Instant.now().plus(PATIENCE);
        while (consumer.position(partition) < end) {
            if (Instant.now().isAfter(deadline)) {
                throw new TimeoutException("The broker has stopped sending " + partition + ".");
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL_TIME)) {
                if (record.offset() < end) {
                    reader.accept(record);
                }
                deadline = Instant.now().plus(PATIENCE);
            }
        }
    }
}

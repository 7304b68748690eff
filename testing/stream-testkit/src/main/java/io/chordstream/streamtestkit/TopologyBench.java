package io.chordstream.streamtestkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.events.Retention;
import io.chordstream.events.Topic;
import io.chordstream.events.Topics;
import io.chordstream.streams.StreamApp;
import io.chordstream.streams.StreamSetup;
import io.chordstream.streams.TrackTopology;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.SimpleRecord;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.test.TestRecord;
import org.jspecify.annotations.Nullable;

/**
 * An application's whole topology, on topics of one partition that keep what they are sent. Its stores are in memory, since
 * the driver would flush RocksDB after every record. Its clock moves by a millisecond with each record.
 */
public final class TopologyBench implements AutoCloseable {
    public static final Topics TOPICS = new Topics("t.", Topics.LEAST_RECORD_BYTES);
    public static final Duration PARTS_WAIT = Duration.ofMinutes(1);

    private final String id = "bench-" + UUID.randomUUID();
    private final TopologyTestDriver driver;
    private final Map<String, List<TestRecord<byte[], byte[]>>> logs = new HashMap<>();
    private final Map<String, Integer> readUpTo = new HashMap<>();
    private Optional<Retention> retention = Optional.of(Retention.DEFAULT);
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");

    public TopologyBench(StreamApp app) {
        Properties properties = new Properties();
        properties.putAll(Map.of("application.id", id, "state.dir", "target/state", "statestore.cache.max.bytes", 0));
        StreamSetup setup = new StreamSetup(() -> TOPICS, () -> retention, this::scan, 1, PARTS_WAIT);
        driver = new TopologyTestDriver(TrackTopology.of(app, setup, Stores::inMemoryKeyValueStore), properties, now);
    }

    /** As the topics of a pipeline that has been given no window. */
    public void keepEverything() {
        retention = Optional.empty();
    }

    public Instant now() {
        return now;
    }

    public void pass(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    /** Headers are given as name, value, name, value. */
    public void send(Topic topic, @Nullable String key, byte @Nullable [] value, String... headers) {
        send(record(topic, key, value, headers));
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        pass(Duration.ofMillis(1));
        sendAt(now, record);
    }

    /** For a record that the application comes to out of turn. */
    public void sendAt(Instant published, ProducerRecord<byte[], byte[]> record) {
        TestRecord<byte[], byte[]> stamped =
                new TestRecord<>(record.key(), record.value(), record.headers(), published);
        log(record.topic()).add(stamped);
        pipe(record.topic(), stamped);
    }

    public static ProducerRecord<byte[], byte[]> record(
            Topic topic, @Nullable String key, byte @Nullable [] value, String... headers) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(TOPICS.name(topic), key == null ? null : key.getBytes(UTF_8), value);
        for (int i = 0; i < headers.length; i += 2) {
            record.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
        }
        return record;
    }

    /** What has come to a topic since the last call. */
    public List<TestRecord<byte[], byte[]>> output(Topic topic) {
        return fresh(TOPICS.name(topic));
    }

    /** The same for an internal topic, such as {@code tracks}. */
    public List<TestRecord<byte[], byte[]>> passedThrough(String name) {
        return fresh(id + "-" + name + "-repartition");
    }

    public void redeliver(String name, TestRecord<byte[], byte[]> record) {
        pipe(id + "-" + name + "-repartition", record);
    }

    /** The values that compaction would leave of a topic, by their keys. */
    public Map<String, byte[]> compacted(Topic topic) {
        return compacted(TOPICS.name(topic));
    }

    /** The same for a store's changelog. Each byte of a key is one character. */
    public Map<String, byte[]> changelog(String store) {
        return compacted(id + "-" + store + "-changelog");
    }

    public <K, V> KeyValueStore<K, V> store(String name) {
        return driver.getKeyValueStore(name);
    }

    @Override
    public void close() {
        driver.close();
    }

    private Map<String, byte[]> compacted(String topic) {
        Map<String, byte[]> latest = new TreeMap<>();
        log(topic)
                .forEach(record ->
                        latest.compute(new String(record.key(), ISO_8859_1), (key, before) -> record.value()));
        return latest;
    }

    private List<TestRecord<byte[], byte[]>> fresh(String topic) {
        List<TestRecord<byte[], byte[]>> log = log(topic);
        return List.copyOf(log.subList(Objects.requireNonNullElse(readUpTo.put(topic, log.size()), 0), log.size()));
    }

    /** Only the corpus outlasts the window. */
    private void scan(TopicPartition partition, long from, long end, Predicate<ConsumerRecord<byte[], byte[]>> reader) {
        List<TestRecord<byte[], byte[]>> log = log(partition.topic());
        Instant first = retention
                .filter(kept -> !partition.topic().equals(TOPICS.name(Topic.CORPUS)))
                .map(kept -> now.minus(kept.window()))
                .orElse(Instant.MIN);
        for (long offset = from; offset < Math.min(end, log.size()); offset++) {
            TestRecord<byte[], byte[]> stored = log.get((int) offset);
            ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(
                    partition.topic(),
                    0,
                    offset,
                    stored.timestamp(),
                    TimestampType.CREATE_TIME,
                    -1,
                    -1,
                    stored.key(),
                    stored.value(),
                    stored.headers(),
                    Optional.empty());
            if (!stored.getRecordTime().isBefore(first) && !reader.test(record)) {
                return;
            }
        }
    }

    /** Nothing that the application writes may be past the limit. */
    private List<TestRecord<byte[], byte[]>> log(String topic) {
        List<TestRecord<byte[], byte[]>> log = logs.computeIfAbsent(topic, absent -> new ArrayList<>());
        for (TestRecord<byte[], byte[]> record : driver.createOutputTopic(
                        topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList()) {
            int bytes = MemoryRecords.withRecords(
                            Compression.NONE,
                            new SimpleRecord(
                                    0,
                                    record.key(),
                                    record.value(),
                                    record.headers().toArray()))
                    .sizeInBytes();
            if (bytes > TOPICS.maxRecordBytes()) {
                throw new AssertionError("A record of " + bytes + " bytes was written to " + topic);
            }
            log.add(record);
        }
        return log;
    }

    private void pipe(String topic, TestRecord<byte[], byte[]> record) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
    }
}

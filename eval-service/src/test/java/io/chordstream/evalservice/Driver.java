package io.chordstream.evalservice;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.chordstream.events.Topic;
import io.chordstream.events.Topics;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.scoring.Metric;
import io.chordstream.streams.TrackTopology;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.test.TestRecord;

/**
 * The whole topology with no broker. Its stores are in memory, since the driver would flush RocksDB after every record.
 * Each reading method returns what is new since its last call.
 */
final class Driver implements AutoCloseable {
    static final Topics TOPICS = new Topics("t.");

    private final String id = "eval-" + UUID.randomUUID();
    private final TopologyTestDriver driver;
    private long clockMillis = System.currentTimeMillis();

    record Published(String key, JsonNode json, TestRecord<byte[], byte[]> record) {
        String header(String name) {
            return new String(record.headers().lastHeader(name).value(), UTF_8);
        }
    }

    Driver() {
        Properties properties = new Properties();
        properties.putAll(Map.of("application.id", id, "state.dir", "target/state", "statestore.cache.max.bytes", 0));
        EvalApp app = new EvalApp(AnnotationLimits.DEFAULT, true, new SheetTimer("hpa"), Stores::inMemoryKeyValueStore);
        driver = new TopologyTestDriver(TrackTopology.of(app, TOPICS, 1), properties);
    }

    /** Headers are given as name, value, name, value. */
    void send(Topic topic, String track, byte[] value, String... headers) {
        RecordHeaders all = new RecordHeaders();
        for (int i = 0; i < headers.length; i += 2) {
            all.add(headers[i], headers[i + 1].getBytes(UTF_8));
        }
        pipe(TOPICS.name(topic), new TestRecord<>(bytes(track), value, all, Instant.ofEpochMilli(clockMillis++)));
    }

    void annotate(String track, String file, String... headers) {
        send(Topic.ANNOTATIONS, track, bytes(file), headers);
    }

    void predict(String track, String system, String file) {
        send(Topic.PREDICTIONS, track, bytes(file), "system", system);
    }

    List<Published> read(Topic topic) {
        return records(TOPICS.name(topic)).stream()
                .map(record -> new Published(
                        record.key() == null ? null : new String(record.key(), UTF_8),
                        Json.read(record.value()),
                        record))
                .toList();
    }

    List<JsonNode> trackScores() {
        return read(Topic.SCORES).stream()
                .map(Published::json)
                .filter(json -> json.has("track"))
                .toList();
    }

    /** What has passed through an internal topic, {@code tracks} or {@code systems}. */
    List<TestRecord<byte[], byte[]>> passedThrough(String name) {
        return records(id + "-" + name + "-repartition");
    }

    void redeliver(String name, TestRecord<byte[], byte[]> record) {
        pipe(id + "-" + name + "-repartition", record);
    }

    JsonNode leaderboard(Metric metric) {
        return Leaderboard.rank(driver.getKeyValueStore(Leaderboard.STORE), metric)
                .get("systems");
    }

    /** A system's line on the leaderboard, which is missing if it has no track. */
    JsonNode totals(String system) {
        return leaderboard(Metric.MAJMIN)
                .valueStream()
                .filter(line -> line.get("system").asText().equals(system))
                .findAny()
                .orElse(Json.object().path("missing"));
    }

    KeyValueStore<Bytes, byte[]> store(String name) {
        return driver.getKeyValueStore(name);
    }

    @Override
    public void close() {
        driver.close();
    }

    private void pipe(String topic, TestRecord<byte[], byte[]> record) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
    }

    private List<TestRecord<byte[], byte[]>> records(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    private static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(UTF_8);
    }
}

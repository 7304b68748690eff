package io.chordstream.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * Tracks go through all four services, in waves. During each wave comes one fault: SIGKILL for a replica of each service, a
 * restart of the broker, and a new replica. {@code -Dchordstream.long=true} gives the full run.
 */
class FaultRunIT {
    private static final boolean FULL = Boolean.getBoolean("chordstream.long");
    private static final int TRACKS = FULL ? 300 : 60;
    private static final int REPLICAS = FULL ? 2 : 1;

    /** Past the two minutes after which a Kafka producer gives a record up. */
    private static final Duration OUTAGE = Duration.ofSeconds(FULL ? 130 : 1);

    private static final List<String> SERVICES =
            List.of("feature-service", "decoder-service", "eval-service", "training-service");
    private static final int WAVE = TRACKS / (SERVICES.size() + 2);
    private static final int BAD_ONE_IN = 20;
    private static final List<String> BAD_VALUES = List.of("", "not audio", "{\"uri\": \"file:///music/song.flac\"}");
    private static final List<String> BAD_CODES = List.of("audio-empty", "audio-unreadable", "uri-not-allowed");

    private final TestBroker broker = TestBroker.started();
    private final Client client = new Client(broker.address(), "chordstream.");
    private final List<Replica> replicas = new ArrayList<>();
    private final Set<String> goodTracks = new HashSet<>();
    private final Map<String, String> codeByBadTrack = new HashMap<>();

    FaultRunIT() throws IOException {}

    @AfterEach
    void stopEverything() {
        replicas.forEach(Replica::close);
        broker.close();
    }

    @Test
    void everyTrackEndsDuplicatesAreIdenticalAndTheTotalsAreRight() throws Exception {
        for (int i = 0; i < REPLICAS * SERVICES.size(); i++) {
            addReplica(SERVICES.get(i % SERVICES.size()));
        }
        replicas.forEach(Replica::awaitReady);

        for (Replica victim : List.copyOf(replicas.subList(0, SERVICES.size()))) {
            beginWave();
            victim.kill();
            victim.start(Map.of());
        }
        replicas.forEach(Replica::awaitReady);
        beginWave();
        restartBroker();
        addReplica("feature-service");
        beginWave();

        Client.eventually(() -> assertThat(all("chords", "failures").stream()
                        .map(Client.Received::key)
                        .distinct())
                .hasSize(TRACKS));
        Map<String, JsonNode> results = distinctEvents("chords");
        assertThat(results).containsOnlyKeys(goodTracks);
        assertThat(distinctEvents("failures"))
                .containsOnlyKeys(codeByBadTrack.keySet())
                .allSatisfy((track, failure) ->
                        assertThat(failure.get("code").asText()).isEqualTo(codeByBadTrack.get(track)));
        awaitNoLag();
        Client.eventually(() -> assertTotals(results.values()));
        assertThat(identicalDuplicates("chromagrams")).containsOnlyKeys(goodTracks);
        assertThat(identicalDuplicates("chords")).containsOnlyKeys(goodTracks);
    }

    private void addReplica(String service) throws IOException {
        replicas.add(new Replica(
                service,
                Map.of(
                        "KAFKA_BOOTSTRAP_SERVERS",
                        broker.address(),
                        "KAFKA_SESSION_TIMEOUT_MS",
                        FULL ? "15000" : "6000",
                        "KAFKA_HEARTBEAT_INTERVAL_MS",
                        "1000",
                        "CHORDSTREAM_TOPICS_PARTITIONS",
                        "3",
                        "CHORDSTREAM_METRICS_PERIOD",
                        "3s",
                        "CHORDSTREAM_STREAMS_STATE_DIR",
                        Program.scratchFolder().toString())));
    }

    /** Publishes a wave, and returns once the services are at work on it. Each track is annotated as all C major. */
    private void beginWave() throws IOException {
        int first = goodTracks.size() + codeByBadTrack.size();
        Set<String> wave = new HashSet<>();
        List<Future<?>> sent = new ArrayList<>();
        try (var producer =
                new KafkaProducer<>(client.config(Map.of()), new StringSerializer(), new ByteArraySerializer())) {
            for (int number = first; number < first + WAVE; number++) {
                Clip clip = Clip.numbered(number);
                wave.add(clip.track());
                byte[] lab = ("0 " + Clip.SECONDS + " C\n").getBytes(UTF_8);
                sent.add(producer.send(new ProducerRecord<>("chordstream.annotations", clip.track(), lab)));
                sent.add(producer.send(
                        new ProducerRecord<>("chordstream.audio", clip.track(), audioOrJunk(number, clip))));
            }
        }
        assertThat(sent).allSatisfy(receipt -> assertThat(receipt).succeedsWithin(Duration.ZERO));
        client.await(event -> wave.contains(event.key()), "chromagrams");
    }

    private byte[] audioOrJunk(int number, Clip clip) throws IOException {
        if (number % BAD_ONE_IN != BAD_ONE_IN / 4) {
            goodTracks.add(clip.track());
            return clip.wav();
        }
        int kind = codeByBadTrack.size() % BAD_VALUES.size();
        codeByBadTrack.put(clip.track(), BAD_CODES.get(kind));
        return BAD_VALUES.get(kind).getBytes(UTF_8);
    }

    private void restartBroker() throws InterruptedException {
        broker.stop();
        Thread.sleep(OUTAGE.toMillis());
        assertThat(replicas)
                .allSatisfy(replica ->
                        assertThat(replica.get("/q/health/live")).contains("UP").doesNotContain("DOWN"));
        broker.start();
    }

    /** Every replica is ready again, and sees that its groups have finished everything. */
    private void awaitNoLag() {
        for (Replica replica : replicas) {
            replica.awaitReady();
            Client.eventually(() -> assertThat(replica.get("/q/metrics")
                            .lines()
                            .filter(line -> line.startsWith("chordstream_lag_records")))
                    .isNotEmpty()
                    .allMatch(line -> line.endsWith(" 0.0")));
        }
    }

    /** The root score of an all-C annotation is the share of the time that has a chord on C. */
    private void assertTotals(Collection<JsonNode> results) throws IOException {
        double secondsOnC = 0;
        for (JsonNode result : results) {
            for (JsonNode chord : result.get("chords")) {
                if (chord.get("label").asText().startsWith("C:")) {
                    secondsOnC +=
                            chord.get("end").asDouble() - chord.get("start").asDouble();
                }
            }
        }
        double share = secondsOnC / (results.size() * Clip.SECONDS);
        List<Client.Received> board = all("leaderboard");
        JsonNode totals = board.get(board.size() - 1).json();
        assertThat(share).isBetween(0.1, 0.9);
        assertThat(totals.get("tracks").asInt()).isEqualTo(results.size());
        assertThat(totals.at("/metrics/root").asDouble()).isCloseTo(share, within(1e-4));
    }

    private Map<String, JsonNode> distinctEvents(String topic) throws IOException {
        Map<String, JsonNode> byTrack = new HashMap<>();
        for (Client.Received event : identicalDuplicates(topic).values()) {
            byTrack.put(event.key(), event.json());
        }
        return byTrack;
    }

    /** Each track's one event on a topic, once its duplicates are seen to have the same value and headers. */
    private Map<String, Client.Received> identicalDuplicates(String topic) {
        List<Client.Received> events = all(topic);
        Map<String, Client.Received> byTrack = new HashMap<>();
        for (Client.Received event : events) {
            Client.Received first = byTrack.computeIfAbsent(event.key(), track -> event);
            assertThat(event.value()).as("%s on %s", event.key(), topic).isEqualTo(first.value());
            assertThat(event.headers()).containsKey("ce_id").isEqualTo(first.headers());
        }
        System.out.printf("%s: %d tracks, %d duplicates%n", topic, byTrack.size(), events.size() - byTrack.size());
        return byTrack;
    }

    private List<Client.Received> all(String... topics) {
        return client.await(event -> !event.topic().equals("failures") || isAboutAudio(event), topics);
    }

    /** The training service rightly objects to annotations that call a clip in G major C major. */
    private static boolean isAboutAudio(Client.Received failure) {
        return failure.headers().get("origin").startsWith("chordstream.audio/");
    }
}

package io.chordstream.evalservice;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.scoring.Metric;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** Every system's latest totals, best first. Each replica has its own copy of the whole leaderboard topic. */
final class Leaderboard {
    static final String STORE = "leaderboard";

    private Leaderboard() {}

    /** Systems with no true score follow the others, in the order of their pseudo scores. */
    static JsonNode rank(ReadOnlyKeyValueStore<String, String> totalsBySystem, Metric metric) {
        List<JsonNode> systems = new ArrayList<>();
        try (KeyValueIterator<String, String> all = totalsBySystem.all()) {
            all.forEachRemaining(
                    totals -> read(totals.value).filter(Leaderboard::hasTracks).ifPresent(systems::add));
        }
        systems.sort(bestFirst("/metrics/" + metric)
                .thenComparing(bestFirst("/pseudo/metrics/" + metric))
                .thenComparing(totals -> totals.path("system").asText()));
        ObjectNode board = Json.document("leaderboard").put("metric", metric.toString());
        board.putArray("systems").addAll(systems);
        return board;
    }

    private static Comparator<JsonNode> bestFirst(String pointer) {
        return Comparator.comparingDouble(
                        (JsonNode totals) -> totals.at(pointer).asDouble(-1))
                .reversed();
    }

    private static boolean hasTracks(JsonNode totals) {
        return totals.at("/tracks").asInt() > 0
                || totals.at("/pseudo/tracks").asInt() > 0
                || totals.at("/pseudo/setAside").asInt() > 0;
    }

    /** A stray record on the topic must not take the board down. */
    private static Optional<JsonNode> read(String totals) {
        try {
            return Optional.of(Json.read(totals.getBytes(UTF_8)));
        } catch (UncheckedIOException notJson) {
            return Optional.empty();
        }
    }
}

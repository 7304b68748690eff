package io.chordstream.cli.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.chordstream.cli.report.Percent;
import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;

/** The events of the scores topic, each on one line. */
final class ScoreLines {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> SHOWN_METRICS = List.of("root", "majmin", "sevenths", "seg", "key");

    private ScoreLines() {}

    static String json(byte[] event) {
        return read(event).toString();
    }

    static String text(byte[] event) {
        JsonNode json = read(event);
        return PlainText.oneLine(json.path("system").asText() + (json.has("track") ? track(json) : totals(json)));
    }

    private static String track(JsonNode json) {
        String against = json.path("reference").asText().equals("sheet") ? " (pseudo)" : "";
        String outcome = switch (json.path("status").asText()) {
            case "withdrawn" -> "withdrawn";
            case "set-aside" -> "set aside. " + json.at("/alignment/reason").asText();
            default -> metrics(json);
        };
        return " on " + json.path("track").asText() + against + ": " + outcome;
    }

    private static String totals(JsonNode json) {
        JsonNode pseudo = json.path("pseudo");
        return " over " + means(json) + (pseudo.path("tracks").asInt() > 0 ? "; pseudo over " + means(pseudo) : "");
    }

    private static String means(JsonNode totals) {
        int tracks = totals.path("tracks").asInt();
        return tracks == 0 ? "no track" : tracks + (tracks == 1 ? " track: " : " tracks: ") + metrics(totals);
    }

    private static String metrics(JsonNode json) {
        StringJoiner line = new StringJoiner(", ");
        JsonNode metrics = json.path("metrics");
        SHOWN_METRICS.stream()
                .filter(metrics::has)
                .forEach(name ->
                        line.add(name + " " + Percent.of(metrics.get(name).asDouble())));
        return line.toString();
    }

    private static JsonNode read(byte[] event) {
        try {
            JsonNode json = JSON.readTree(event);
            if (!json.has("system")) {
                throw new BadInputException("bad-score", "the score event names no system");
            }
            return json;
        } catch (IOException e) {
            throw new BadInputException("bad-score", "the score event is not JSON", e);
        }
    }
}

package io.chordstream.evalservice;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.scoring.Metric;
import io.chordstream.scoring.Score;
import io.chordstream.scoring.Scores;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * One system's standing on one track, which replaces any earlier one against the same kind of reference.
 *
 * @param alignment the {@link TimedSheet#report} behind a pseudo score
 */
record TrackScore(
        String track, String system, Reference reference, Status status, Scores scores, Optional<JsonNode> alignment) {
    enum Status {
        SCORED,
        /** The sheet does not fit the recording. */
        SET_ASIDE,
        /** The two sides have nothing to compare, because one of them is gone or never came. */
        WITHDRAWN;

        static Status parse(String name) {
            return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static TrackScore read(byte[] document) {
        JsonNode json = Json.read(document);
        Map<Metric, Score> scores = new EnumMap<>(Metric.class);
        json.get("metrics").forEachEntry((name, fraction) -> {
            double seconds = json.get("judgedSeconds").get(name).doubleValue();
            scores.put(Metric.parse(name), new Score(fraction.doubleValue(), seconds));
        });
        return new TrackScore(
                json.get("track").textValue(),
                json.get("system").textValue(),
                Reference.parse(json.get("reference").textValue()),
                Status.parse(json.get("status").textValue()),
                new Scores(scores),
                Optional.ofNullable(json.get("alignment")));
    }

    String toJson() {
        ObjectNode json = Json.document("track")
                .put("track", track)
                .put("system", system)
                .put("reference", reference.toString())
                .put("status", status.toString());
        ObjectNode metrics = json.putObject("metrics");
        ObjectNode seconds = json.putObject("judgedSeconds");
        scores.byMetric().forEach((metric, score) -> {
            metrics.put(metric.toString(), score.fraction());
            seconds.put(metric.toString(), score.weightSeconds());
        });
        alignment.ifPresent(report -> json.set("alignment", report));
        return json.toString();
    }
}

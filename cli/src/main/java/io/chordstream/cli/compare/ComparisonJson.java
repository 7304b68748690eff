package io.chordstream.cli.compare;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.learning.LabelledTrack;
import io.chordstream.scoring.Interval;
import io.chordstream.scoring.Metric;

/** A comparison as one JSON document, with every score a fraction. {@code docs/reference/scoring.md} describes it. */
final class ComparisonJson {
    private static final int SCHEMA = 1;

    private ComparisonJson() {}

    static String of(Comparison comparison) {
        Metric metric = comparison.experiment().mainMetric();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("schema", SCHEMA)
                .put("title", comparison.experiment().title())
                .put("metric", metric.toString())
                .put("seed", comparison.seed())
                .put("featureSeconds", comparison.featureSeconds());
        ArrayNode folds = json.putArray("folds");
        comparison
                .splits()
                .forEach(split -> split.test().stream()
                        .map(LabelledTrack::id)
                        .distinct()
                        .sorted()
                        .forEach(folds.addArray()::add));
        ArrayNode systems = json.putArray("systems");
        comparison.rows().forEach(row -> putSystem(systems.addObject(), row, metric));
        return json + "\n";
    }

    private static void putSystem(ObjectNode json, Comparison.Row row, Metric metric) {
        json.put("system", row.name())
                .put("chroma", row.standing().candidate().method().features().toString())
                .put("songs", row.perSong().size());
        row.totals().weightedByName().forEach(json.putObject("metrics")::put);
        row.totals().perSongByName().forEach(json.putObject("perSong")::put);
        putInterval(json.putObject("mean"), row.perSong().meanOfFractions());
        row.foldSpread().ifPresent(spread -> json.put("foldSd", spread));
        row.published().ifPresent(published -> json.put("paper", published));
        row.againstBest()
                .ifPresent(test -> putInterval(json.putObject("againstBest"), test.difference())
                        .put("p", test.pValue())
                        .put("wins", test.wins())
                        .put("losses", test.losses()));
        json.put("trainSeconds", row.standing().trainingSeconds())
                .put("testSecondsPerHour", row.standing().testingSecondsPerHour());
        row.scores().fractions(metric).forEach(json.putObject("tracks")::put);
    }

    private static ObjectNode putInterval(ObjectNode json, Interval interval) {
        return json.put("estimate", interval.estimate())
                .put("low", interval.low())
                .put("high", interval.high());
    }
}

package io.chordstream.scoring;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The scores of one track, in the order of {@link Metric}. */
public record Scores(Map<Metric, Score> byMetric) {
    public static final Scores NONE = new Scores(Map.of());

    private static final Score NOT_JUDGED = new Score(0, 0);

    public Scores {
        Map<Metric, Score> ordered = new EnumMap<>(Metric.class);
        ordered.putAll(byMetric);
        byMetric = Collections.unmodifiableMap(ordered);
    }

    /** A metric's score, with no weight if it was not measured. */
    public Score get(Metric metric) {
        return byMetric.getOrDefault(metric, NOT_JUDGED);
    }

    public double fraction(Metric metric) {
        return get(metric).fraction();
    }

    /** These scores and some more. Where both have a metric, the other's stands. */
    public Scores with(Scores other) {
        Map<Metric, Score> both = new LinkedHashMap<>(byMetric);
        both.putAll(other.byMetric);
        return new Scores(both);
    }

    /** Each metric's name and fraction, as reports give them. */
    public Map<String, Double> fractionsByName() {
        Map<String, Double> fractions = new LinkedHashMap<>();
        byMetric.forEach((metric, score) -> fractions.put(metric.toString(), score.fraction()));
        return fractions;
    }
}

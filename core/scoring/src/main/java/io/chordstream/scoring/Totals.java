package io.chordstream.scoring;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Scores added up over tracks. A track counts towards a metric only if that metric could judge some of it.
 *
 * @param sums only the metrics that judged at least one track
 */
public record Totals(int tracks, Map<Metric, Sum> sums) {
    public static final Totals NONE = new Totals(0, Map.of());

    /** What both means of one metric are computed from. */
    public record Sum(int tracks, double fractions, double rightSeconds, double weightSeconds) {
        private static final Sum ZERO = new Sum(0, 0, 0, 0);

        private Sum plus(int sign, Sum other) {
            return new Sum(
                    tracks + sign * other.tracks,
                    fractions + sign * other.fractions,
                    rightSeconds + sign * other.rightSeconds,
                    weightSeconds + sign * other.weightSeconds);
        }
    }

    public Totals {
        Map<Metric, Sum> ordered = new EnumMap<>(Metric.class);
        ordered.putAll(sums);
        ordered.values().removeIf(sum -> sum.tracks() <= 0);
        sums = Collections.unmodifiableMap(ordered);
    }

    public static Totals of(Collection<Scores> tracks) {
        return tracks.stream().map(Totals::ofTrack).reduce(NONE, Totals::merge);
    }

    public Totals plus(Scores track) {
        return combine(1, ofTrack(track));
    }

    /** Takes back a track that was added, as when its annotation is corrected. */
    public Totals minus(Scores track) {
        return combine(-1, ofTrack(track));
    }

    public Totals merge(Totals other) {
        return combine(1, other);
    }

    /** The mean in which each judged second counts once; 0 if there is none. */
    public double weighted(Metric metric) {
        Sum sum = sums.getOrDefault(metric, Sum.ZERO);
        return ratio(sum.rightSeconds(), sum.weightSeconds());
    }

    /** The mean in which each judged track counts once; 0 if there is none. */
    public double perSong(Metric metric) {
        Sum sum = sums.getOrDefault(metric, Sum.ZERO);
        return ratio(sum.fractions(), sum.tracks());
    }

    public Map<String, Double> weightedByName() {
        return byName(this::weighted);
    }

    public Map<String, Double> perSongByName() {
        return byName(this::perSong);
    }

    private Map<String, Double> byName(ToDoubleFunction<Metric> mean) {
        Map<String, Double> means = new LinkedHashMap<>();
        sums.keySet().forEach(metric -> means.put(metric.toString(), mean.applyAsDouble(metric)));
        return means;
    }

    private static Totals ofTrack(Scores track) {
        Map<Metric, Sum> sums = new EnumMap<>(Metric.class);
        track.byMetric().forEach((metric, score) -> {
            if (score.isJudged()) {
                double seconds = score.weightSeconds();
                sums.put(metric, new Sum(1, score.fraction(), score.fraction() * seconds, seconds));
            }
        });
        return new Totals(1, sums);
    }

    private Totals combine(int sign, Totals other) {
        Map<Metric, Sum> combined = new LinkedHashMap<>(sums);
        other.sums.forEach((metric, sum) ->
                combined.put(metric, sums.getOrDefault(metric, Sum.ZERO).plus(sign, sum)));
        return new Totals(tracks + sign * other.tracks, combined);
    }

    /** Rounding after {@link #minus} could leave a mean just outside its range. */
    private static double ratio(double part, double whole) {
        return whole > 0 ? Math.max(0, Math.min(1, part / whole)) : 0;
    }
}

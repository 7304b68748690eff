package io.chordstream.client;

import io.chordstream.events.Failure;
import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.TopicReader;
import io.chordstream.music.Analysis;
import io.chordstream.music.format.AnalysisJson;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;

/** Looks tracks up. It reads all the results and failures that the broker holds, so ask for many at once. */
public final class LatestOutcomes {
    /** The failures of other stages, such as a refused annotation, say nothing against a result. */
    private static final Set<String> ANALYSING_STAGES = Set.of("features", "decoder");

    /** Audio that was sent later counts, even if earlier audio took longer. */
    private static final BinaryOperator<Request> LATER = BinaryOperator.maxBy(
            Comparator.comparingLong(Request::originMillis).thenComparingLong(Request::timestampMillis));

    private LatestOutcomes() {}

    /** The result or the failure of each track's latest audio that has one. A track with neither, or a forgotten one, is left out. */
    public static Map<String, Outcome<Analysis>> of(Set<String> tracks, Pipeline pipeline) {
        Predicate<Request> wasForgotten = pipeline.forgotten();
        Predicate<Request> isWanted =
                event -> event.usableTrack().filter(tracks::contains).isPresent()
                        && !event.isTombstone()
                        && !wasForgotten.test(event);
        Map<String, Request> latest = new HashMap<>();
        try (TopicReader results = pipeline.reader(Topic.CHORDS);
                TopicReader failures = pipeline.reader(Topic.FAILURES)) {
            results.catchUpWhole(event -> {
                if (isWanted.test(event)) {
                    latest.merge(event.track(), event, (held, next) -> LATER.apply(next, held));
                }
            });
            failures.catchUpWhole(event -> {
                if (isWanted.test(event)
                        && failureIn(event) instanceof Outcome.Failed<Analysis> failed
                        && ANALYSING_STAGES.contains(failed.failure().stage())) {
                    latest.merge(event.track(), event, LATER);
                }
            });
            Map<String, Outcome<Analysis>> outcomes = new HashMap<>();
            latest.forEach((track, event) -> outcomes.put(
                    track,
                    event.place().topic().equals(pipeline.topics().name(Topic.FAILURES))
                            ? failureIn(event)
                            : Outcome.read(event, value -> new Outcome.Done<>(AnalysisJson.read(value)))));
            return outcomes;
        }
    }

    private static Outcome<Analysis> failureIn(Request event) {
        return Outcome.read(event, value -> new Outcome.Failed<>(Failure.read(value)));
    }
}

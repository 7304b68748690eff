package io.chordstream.registry;

import io.chordstream.events.models.TrainingProgress;
import io.chordstream.events.models.TrainingReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The latest reports, and each model's latest progress. Threads may share it. */
public final class TrainingRuns {
    /** Older reports stay on the topic, but not in every replica's heap. */
    private static final int MAX_REPORTS = 1000;

    private final Map<String, TrainingReport> reports = new LinkedHashMap<>();
    private final Map<String, TrainingProgress> progress = new TreeMap<>();

    TrainingRuns() {}

    /** Oldest first. */
    public synchronized List<TrainingReport> reports() {
        return List.copyOf(reports.values());
    }

    public Optional<TrainingReport> reportOf(String run) {
        return reports().stream().filter(report -> report.run().equals(run)).findFirst();
    }

    /** The runs that have started and not ended. */
    public synchronized List<TrainingProgress> unfinished() {
        return progress.values().stream()
                .filter(latest -> latest.step() != TrainingProgress.Step.ENDED)
                .toList();
    }

    public Optional<TrainingProgress> progressOf(String run) {
        return unfinished().stream().filter(latest -> latest.run().equals(run)).findFirst();
    }

    synchronized void add(TrainingReport report) {
        // The marks grow with the corpus, and only a training run needs them.
        reports.put(report.key(), report.with(report.notes(), Map.of()));
        if (reports.size() > MAX_REPORTS) {
            reports.remove(reports.keySet().iterator().next());
        }
    }

    synchronized void add(TrainingProgress latest) {
        progress.put(latest.key(), latest);
    }

    synchronized void remove(String key) {
        reports.remove(key);
        progress.remove(key);
    }
}

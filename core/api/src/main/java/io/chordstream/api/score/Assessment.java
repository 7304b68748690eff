package io.chordstream.api.score;

import io.chordstream.api.batch.Batch;
import io.chordstream.api.batch.Reporter;
import io.chordstream.scoring.SystemScores;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Every system's scores on every track that has a reference.
 *
 * @param fits of each sheet that was aligned, by id
 * @param outliers the sheets that fit too badly to be scored against, which {@code tracks} leaves out
 */
public record Assessment(
        Partners partners,
        List<ScoredTrack> tracks,
        List<SystemScores> systems,
        SortedMap<String, Double> fits,
        List<String> outliers) {
    /** Blocks until all are scored. */
    public static Assessment of(TrackJudge judge, double leastFit, Batch batch, Reporter reporter) {
        Partners partners = Partners.of(judge.references(), judge.systems().sources());
        partners.complaints().forEach(reporter::warn);
        List<ScoredTrack> tracks = new ArrayList<>();
        batch.run("Scoring", partners.ids(), judge::judge, (id, track) -> track.ifPresent(tracks::add));

        SortedMap<String, Double> fits = new TreeMap<>();
        tracks.forEach(track -> track.fit().ifPresent(fit -> fits.put(track.id(), fit)));
        List<String> outliers = new ArrayList<>();
        fits.forEach((id, fit) -> {
            if (fit < leastFit) {
                reporter.warn(String.format(
                        Locale.ROOT, "%s: set aside, as its sheet fits the recording by only %.1f%%.", id, 100 * fit));
                outliers.add(id);
            }
        });
        tracks.removeIf(track -> outliers.contains(track.id()));
        List<SystemScores> systems =
                ScoredTrack.bySystem(judge.systems().names(), tracks, ScoredTrack::againstReference);
        return new Assessment(partners, tracks, systems, fits, outliers);
    }
}

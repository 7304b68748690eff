package io.chordstream.learning.compare;

import io.chordstream.scoring.Scores;
import io.chordstream.scoring.Totals;
import java.util.List;

/** How a trial went. Its times are CPU seconds, and leave out the features. */
public record Outcome(CrossValidation.Trial trial, List<Song> songs, double trainingSeconds, double testingSeconds) {
    /** The scores of one test track. */
    public record Song(String id, double durationSeconds, Scores scores) {}

    Totals totals() {
        return Totals.of(songs.stream().map(Song::scores).toList());
    }
}

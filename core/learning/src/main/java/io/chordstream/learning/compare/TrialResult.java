package io.chordstream.learning.compare;

import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import io.chordstream.music.Vocabulary;
import io.chordstream.scoring.Confusion;
import io.chordstream.scoring.Scorer;
import io.chordstream.scoring.Scores;
import io.chordstream.scoring.Totals;
import java.util.List;

/** How a trial went. Its times are CPU seconds, and leave out the features. */
public record TrialResult(
        CrossValidation.Trial trial,
        Vocabulary vocabulary,
        List<Song> songs,
        double trainingSeconds,
        double testingSeconds) {
    /** The scores of one test track. */
    public record Song(String id, double durationSeconds, Scores scores, Confusion confusion) {
        static Song of(LabelledTrack.Timed track, Timeline<Chord> found) {
            Timeline<Chord> truth = track.labels().chords();
            return new Song(
                    track.id(),
                    track.features().durationSeconds(),
                    Scorer.chords(truth, found),
                    Confusion.of(truth.segments(), found.segments()));
        }

        Song with(Scores more) {
            return new Song(id, durationSeconds, scores.with(more), confusion);
        }
    }

    Totals totals() {
        return Totals.of(songs.stream().map(Song::scores).toList());
    }
}

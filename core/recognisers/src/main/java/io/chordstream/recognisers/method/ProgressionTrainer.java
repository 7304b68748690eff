package io.chordstream.recognisers.method;

import io.chordstream.recognisers.corpus.Example;
import io.chordstream.recognisers.corpus.Progression;
import java.util.Arrays;

/** Adds a corpus's steps from frame to frame to those of the model that training starts from. */
public final class ProgressionTrainer {
    private ProgressionTrainer() {}

    /** The job's setup must have {@link SharedOptions#FRAME_SECONDS}. */
    public static ProgressionCounts count(TrainingJob job) {
        ChordStates states = new ChordStates(job.setup().vocabulary());
        ProgressionCounts counts = job.start()
                .map(start -> ProgressionCounts.from(start, states))
                .orElseGet(() -> new ProgressionCounts(states));
        double seconds = 0;
        long frames = 0;
        for (Example example : job.corpus().examples()) {
            Frames each = Frames.of(example.chromagram(), job.setup().get(SharedOptions.FRAME_SECONDS), 0);
            counts.add(FrameTargets.of(example.labels(), each.boundaries(), states));
            seconds += example.chromagram().durationSeconds();
            frames += each.count();
        }
        for (Progression progression : job.corpus().progressions()) {
            counts.add(FrameTargets.of(progression, grid(progression, seconds / frames), states));
        }
        return counts;
    }

    /** A progression has no frames of its own, so it is cut into frames as long as the examples' are. */
    private static double[] grid(Progression progression, double frameSeconds) {
        double[] boundaries = new double[1 + (int) (progression.chords().durationSeconds() / frameSeconds)];
        Arrays.setAll(boundaries, t -> t * frameSeconds);
        return boundaries;
    }
}

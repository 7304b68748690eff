package io.chordstream.recognisers.hpa;

import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.corpus.Example;
import io.chordstream.recognisers.corpus.Progression;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.FrameTargets;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.ProgressionCounts;
import io.chordstream.recognisers.method.TrainingJob;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Maximum-likelihood training, section IV-B: one pass that adds up counts and moments. */
final class HpaTrainer {
    private HpaTrainer() {}

    static Parameters train(TrainingJob job) {
        Vocabulary vocabulary = job.setup().vocabulary();
        ChordStates states = new ChordStates(vocabulary);
        ProgressionCounts counts = job.start()
                .map(start -> ProgressionCounts.from(start, states))
                .orElseGet(() -> new ProgressionCounts(states));
        EmissionMoments moments = job.start()
                .map(start ->
                        EmissionMoments.from(start, vocabulary, job.setup().get(HpaOptions.PRIOR_FRAMES)))
                .orElseGet(() -> new EmissionMoments(vocabulary));

        List<Example> examples = job.corpus().examples();
        double seconds = 0;
        long frames = 0;
        for (int i = 0; i < examples.size(); i++) {
            Example example = examples.get(i);
            Observations observations =
                    Observations.of(example.chromagram(), job.setup().get(HpaOptions.FRAME_SECONDS));
            FrameTargets targets = FrameTargets.of(example.labels(), observations.boundaries(), states);
            counts.add(targets);
            moments.add(observations, targets);
            seconds += example.chromagram().durationSeconds();
            frames += observations.frames();
            job.reached((i + 1.0) / examples.size());
        }
        for (Progression progression : job.corpus().progressions()) {
            counts.add(FrameTargets.of(progression, grid(progression, seconds / frames), states));
        }

        Map<String, float[]> arrays = new HashMap<>(counts.arrays());
        arrays.putAll(moments.arrays());
        return new Parameters(arrays);
    }

    /** A progression has no frames of its own, so it is cut into frames as long as the examples' are. */
    private static double[] grid(Progression progression, double frameSeconds) {
        double[] boundaries = new double[1 + (int) (progression.chords().durationSeconds() / frameSeconds)];
        Arrays.setAll(boundaries, t -> t * frameSeconds);
        return boundaries;
    }
}

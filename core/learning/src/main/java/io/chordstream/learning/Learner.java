package io.chordstream.learning;

import io.chordstream.features.Chromagram;
import io.chordstream.music.BadInputException;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.TrainingPlan;
import io.chordstream.recognisers.corpus.Corpus;
import io.chordstream.recognisers.corpus.Example;
import io.chordstream.recognisers.corpus.Progression;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Trains any recogniser on labelled tracks. The same plan and tracks give the same model file, in whatever order the
 * tracks come. An interrupt ends it with a {@link java.util.concurrent.CancellationException}.
 */
public final class Learner {
    private Learner() {}

    /**
     * Trains on the calling thread.
     *
     * @throws BadInputException if no track is of any use
     */
    public static Model learn(TrainingPlan plan, List<? extends LabelledTrack> tracks, Progress progress) {
        return learn(plan, tracks, List.of(), progress);
    }

    /** Also learns from annotations that have no audio, which teach only how chords and keys follow each other. */
    public static Model learn(
            TrainingPlan plan,
            List<? extends LabelledTrack> tracks,
            List<Progression> progressions,
            Progress progress) {
        List<Example> examples = new ArrayList<>();
        for (LabelledTrack track : usable(plan, tracks, progress)) {
            if (track instanceof LabelledTrack.Timed timed) {
                examples.add(timed.example(plan.features()));
            }
        }
        return plan.train(new Corpus(examples, progressions), progress::reached);
    }

    private static List<LabelledTrack> usable(
            TrainingPlan plan, List<? extends LabelledTrack> tracks, Progress progress) {
        List<LabelledTrack> usable = new ArrayList<>();
        for (LabelledTrack track : tracks) {
            if (track.has(plan.features())) {
                usable.add(track);
            } else {
                progress.leftOut(track.id(), otherFeatures(plan, track));
            }
        }
        usable.sort(Comparator.comparing(LabelledTrack::id));
        return usable;
    }

    private static BadInputException otherFeatures(TrainingPlan plan, LabelledTrack track) {
        return new BadInputException(
                "features-mismatch",
                "The model is being trained on the chromagram %s, but the track has only %s."
                        .formatted(
                                plan.features(),
                                track.features().chromagrams().stream()
                                        .map(Chromagram::settings)
                                        .toList()));
    }
}

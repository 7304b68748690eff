package io.chordstream.recognisers.emhmm;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Chord;
import io.chordstream.music.Transcription;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.evidence.Evidence;
import io.chordstream.recognisers.frames.Frames;
import io.chordstream.recognisers.markov.DenseTransitions;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.FrameScores;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.method.SharedOptions;
import io.chordstream.recognisers.method.Transcriber;
import io.chordstream.recognisers.search.ChordSearch;
import io.chordstream.recognisers.states.StateLabels;
import java.util.List;
import java.util.stream.IntStream;

/** Recognition by the Viterbi algorithm, section 2.4, and the frame scores that forced alignment runs on. */
final class EmHmmTranscriber implements Transcriber {
    /** A rare chord has too few frames for a Gaussian, so each also gets these, which sound like the background. */
    private static final double IMAGINED_FRAMES = 3;

    private final Setup setup;
    private final ChordFamilies families;
    private final List<Chord> recognised;
    private final StateGaussians gaussians;
    private final DenseTransitions chordLoop;

    EmHmmTranscriber(Setup setup, Parameters parameters) {
        this.setup = setup;
        families = new ChordFamilies(setup.vocabulary());
        recognised = families.recognised();
        Tying tying = Tying.of(setup);
        gaussians = new StateGaussians(
                StateMoments.from(parameters, tying).smoothed(IMAGINED_FRAMES), setup.get(EmHmmOptions.WIDENING));
        chordLoop = StepCounts.from(parameters, tying).among(recognised.size());
    }

    @Override
    public Transcription transcribe(TrackFeatures track, Chromagram chromagram, Vocabulary vocabulary) {
        Frames frames = EmHmmFrames.of(chromagram, setup);
        float[][] scores =
                logScores(frames, IntStream.range(0, recognised.size()).toArray());
        return new ChordSearch(frames.boundaries(), new StateLabels(recognised, vocabulary)).decode(scores, chordLoop);
    }

    @Override
    public Evidence hear(TrackFeatures track, Chromagram chromagram) {
        ChordStates all = new ChordStates(setup.vocabulary());
        int[] states = all.chords().stream()
                .mapToInt(chord -> families.stateOf(chord).orElseThrow())
                .toArray();
        Frames frames = EmHmmFrames.of(chromagram, setup);
        return Evidence.of(new FrameScores(all, frames.boundaries(), logScores(frames, states)));
    }

    /** The first of the states is no chord. */
    private float[][] logScores(Frames frames, int[] states) {
        float weight = setup.get(EmHmmOptions.EMISSION_WEIGHT).floatValue();
        float noChordPenalty = setup.get(SharedOptions.NO_CHORD_PENALTY).floatValue();
        float[][] scores = gaussians.logScores(frames, states, weight);
        for (float[] frame : scores) {
            frame[ChordStates.NO_CHORD] -= weight * noChordPenalty;
        }
        return scores;
    }
}

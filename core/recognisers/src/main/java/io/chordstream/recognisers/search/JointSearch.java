package io.chordstream.recognisers.search;

import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.evidence.Evidence;
import io.chordstream.recognisers.evidence.Passage;
import io.chordstream.recognisers.frames.Chunk;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.progression.ChordSteps;
import io.chordstream.recognisers.progression.ProgressionCounts;
import io.chordstream.recognisers.search.PassageSearch.Choice;
import io.chordstream.recognisers.states.KeyStates;
import java.util.ArrayList;
import java.util.List;

/** Decides a track's keys, chords and bass notes together from any {@link Evidence}, a {@link Chunk} at a time. */
public final class JointSearch {
    /** Keeps the log odds of a mean posterior finite. */
    private static final double SUREST = 0.999;

    private final Setup setup;
    private final ChordStates states;
    private final ChordSteps steps;

    /**
     * Sets up a model's search.
     *
     * @param setup has the {@link SearchOptions}
     * @param parameters have the {@link ProgressionCounts}
     */
    public JointSearch(Setup setup, Parameters parameters) {
        this.setup = setup;
        states = new ChordStates(setup.vocabulary());
        steps = new ChordSteps(ProgressionCounts.from(parameters, states));
    }

    /** Where the evidence favours no key, the keys come from the decoded chords. */
    public Transcription transcribe(Evidence given, double[] beats, Vocabulary vocabulary) {
        Evidence evidence = given.in(states);
        List<Choice> choices = new ArrayList<>(evidence.frames());
        boolean keysHeard = false;
        for (Chunk chunk : Chunk.of(evidence.frames())) {
            Passage passage = evidence.passage(chunk.heardFrom(), chunk.heardTo());
            WritableChords chords = new WritableChords(
                    passage,
                    chunk.heardTo() - chunk.heardFrom(),
                    states,
                    vocabulary,
                    setup.get(SearchOptions.TRIAD_SHARE));
            PassageSearch search = new PassageSearch(setup, chords, passage);
            keysHeard |= search.hearsKeys();
            choices.addAll(search.run(steps).subList(chunk.from() - chunk.heardFrom(), chunk.to() - chunk.heardFrom()));
        }
        boolean inversions = vocabulary.hasInversions() && setup.vocabulary().hasInversions();
        Runs runs = new Runs(states, inversions, beats, setup.get(SearchOptions.SNAP_SECONDS));
        if (keysHeard && setup.get(SearchOptions.MODULATIONS)) {
            addModulations(choices, evidence.boundaries());
        }
        Transcription found = runs.transcribe(choices, evidence.boundaries());
        if (!keysHeard) {
            Timeline<Key> keys = KeyFinder.keysOf(found.chords());
            for (int t = 0; t < choices.size(); t++) {
                int key = KeyStates.stateOf(keys.at(evidence.boundaries()[t])).orElseThrow();
                choices.set(t, choices.get(t).in(key));
            }
            found = runs.transcribe(choices, evidence.boundaries());
        }
        if (!setup.get(SearchOptions.ONE_CHORD_KEY) && OneChord.isAllOf(found)) {
            choices.replaceAll(choice -> choice.in(Choice.NO_KEY));
            found = runs.transcribe(choices, evidence.boundaries());
        }
        return calibrated(found);
    }

    private void addModulations(List<Choice> choices, double[] boundaries) {
        Timeline.Builder<Key> keys = new Timeline.Builder<>();
        Timeline.Builder<Chord> chords = new Timeline.Builder<>();
        List<Chord> labels = states.chords();
        for (int t = 0; t < choices.size(); t++) {
            keys.until(boundaries[t + 1], KeyStates.key(choices.get(t).key()));
            chords.until(boundaries[t + 1], labels.get(choices.get(t).chord()));
        }
        Timeline<Key> moved = Modulations.addedTo(keys.build(), chords.build());
        for (int t = 0; t < choices.size(); t++) {
            choices.set(
                    t,
                    choices.get(t).in(KeyStates.stateOf(moved.at(boundaries[t])).orElseThrow()));
        }
    }

    /** Platt scaling of each segment's mean posterior, with its length as a second input. */
    private Transcription calibrated(Transcription raw) {
        double slope = setup.get(SearchOptions.CONFIDENCE_SLOPE);
        double perLogSecond = setup.get(SearchOptions.CONFIDENCE_LENGTH);
        double bias = setup.get(SearchOptions.CONFIDENCE_BIAS);
        List<Double> confidences = new ArrayList<>();
        for (int i = 0; i < raw.confidences().size(); i++) {
            double mean =
                    Math.max(1 - SUREST, Math.min(SUREST, raw.confidences().get(i)));
            double seconds = raw.chords().segments().get(i).durationSeconds();
            double logOdds = slope * Math.log(mean / (1 - mean)) + perLogSecond * Math.log(seconds) + bias;
            confidences.add(Math.round(1000 / (1 + Math.exp(-logOdds))) / 1000.0);
        }
        return new Transcription(raw.chords(), confidences, raw.keys(), raw.bass());
    }
}

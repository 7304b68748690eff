package io.chordstream.recognisers.search;

import io.chordstream.features.Chromagram;
import io.chordstream.features.Chromas;
import io.chordstream.features.TrackFeatures;
import io.chordstream.features.beats.CountedBeats;
import io.chordstream.features.bothchroma.ChromaFile;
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
import io.chordstream.recognisers.method.Reading;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.metre.BeatCell;
import io.chordstream.recognisers.metre.BeatOdds;
import io.chordstream.recognisers.metre.Counting;
import io.chordstream.recognisers.progression.ChordSteps;
import io.chordstream.recognisers.progression.ProgressionCounts;
import io.chordstream.recognisers.search.PassageSearch.Choice;
import io.chordstream.recognisers.sections.SongForm;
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

    /**
     * Where the evidence favours no key, the keys come from the decoded chords.
     *
     * @param chromagram the model's own, in which bars and sections are heard
     */
    public Reading read(Evidence given, TrackFeatures track, Chromagram chromagram, Vocabulary vocabulary) {
        Evidence evidence = given.in(states);
        double[] boundaries = evidence.boundaries();
        boolean inversions = vocabulary.hasInversions() && setup.vocabulary().hasInversions();
        boolean barred = hearsBars(setup)
                && (track.beats().length > 0
                        || track.chromagram(BeatOdds.SETTINGS).isPresent());
        Runs runs = new Runs(
                states, inversions, barred ? new double[0] : track.beats(), setup.get(SearchOptions.SNAP_SECONDS));
        PassageSearch.Found found = search(evidence, vocabulary, runs, barred && setup.get(SearchOptions.BAR_SEARCH));
        List<Choice> choices = found.choices();
        if (!barred) {
            return Reading.plain(finished(choices, runs, boundaries, chromagram), track, chromagram);
        }
        BeatCell.Cutter cutter = new BeatCell.Cutter(chromagram, runs.transcribe(choices, boundaries));
        CountedBeats beats = Counting.of(track, cutter, setup.get(SearchOptions.BEAT_NETWORK));
        SongForm form = SongForm.of(beats, cutter, track.durationSeconds());
        if (beats.downbeats().length > 0 && setup.get(SearchOptions.BAR_SEARCH)) {
            List<Choice> inBars =
                    new BarSearch(choices, found.rivals(), boundaries, beats, form.repeats(), states.size()).run();
            for (int t = 0; t < choices.size(); t++) {
                choices.set(t, inBars.get(t).in(choices.get(t).key()));
            }
        }
        return Reading.of(finished(choices, runs.at(beats.seconds()), boundaries, chromagram), beats, form.sections());
    }

    /** Whether a model uses the networks for bars and sections, which know no other chromagram than NNLS chroma. */
    public static boolean hearsBars(Setup setup) {
        return setup.get(SearchOptions.BAR_NETWORK) && Chromas.same(setup.features(), ChromaFile.SETTINGS);
    }

    /** The choices may be changed. */
    private PassageSearch.Found search(Evidence evidence, Vocabulary vocabulary, Runs runs, boolean withRivals) {
        List<Choice> choices = new ArrayList<>(evidence.frames());
        List<Rivals> rivals = new ArrayList<>();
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
            PassageSearch.Found found = search.run(steps, withRivals);
            choices.addAll(chunk.ownPartOf(found.choices()));
            rivals.addAll(withRivals ? chunk.ownPartOf(found.rivals()) : List.of());
        }
        if (!keysHeard) {
            setKeys(
                    choices,
                    KeyFinder.keysOf(
                            runs.transcribe(choices, evidence.boundaries()).chords()),
                    evidence.boundaries());
        } else if (setup.get(SearchOptions.MODULATIONS)) {
            addModulations(choices, evidence.boundaries());
        }
        return new PassageSearch.Found(choices, rivals);
    }

    private Transcription finished(List<Choice> choices, Runs runs, double[] boundaries, Chromagram chromagram) {
        Transcription found = runs.transcribe(choices, boundaries);
        if (!setup.get(SearchOptions.ONE_CHORD_KEY) && OneChord.isAllOf(found, chromagram)) {
            choices.replaceAll(choice -> choice.in(Choice.NO_KEY));
            found = runs.transcribe(choices, boundaries);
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
        setKeys(choices, Modulations.addedTo(keys.build(), chords.build()), boundaries);
    }

    private static void setKeys(List<Choice> choices, Timeline<Key> keys, double[] boundaries) {
        for (int t = 0; t < choices.size(); t++) {
            choices.set(
                    t,
                    choices.get(t).in(KeyStates.stateOf(keys.at(boundaries[t])).orElseThrow()));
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

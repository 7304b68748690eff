package io.chordstream.recognisers.align;

import io.chordstream.music.BadInputException;
import io.chordstream.music.sheet.ChordSheet;
import io.chordstream.recognisers.evidence.Evidence;
import io.chordstream.recognisers.markov.Emissions;
import io.chordstream.recognisers.markov.SummableTransitions;
import io.chordstream.recognisers.markov.Viterbi;
import io.chordstream.recognisers.method.FrameScores;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds when each chord of a sheet is played: the likeliest path in the likeliest of the 12 transpositions. */
public final class SheetAligner {
    /** Nearest first, so that a tie leaves the sheet as it is. */
    private static final int[] TRANSPOSITIONS = {0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6};

    private final ChordSheet sheet;
    private final SheetStates states;
    private final ScaledScores evidence;
    private final SheetTransitions transitions;
    private final SheetEmissions asWritten;

    private record Attempt(int transposition, SheetEmissions emissions, Viterbi.Path path) {}

    /**
     * Sets up the HMM of a sheet over one track's frames.
     *
     * @throws BadInputException if forced alignment has more chords to place than there are frames
     */
    public SheetAligner(Evidence heard, ChordSheet sheet, AlignmentMode mode) {
        FrameScores scores = heard.frameScores();
        this.sheet = sheet;
        states = new SheetStates(sheet);
        if (mode == AlignmentMode.FORCED && states.chords() > scores.logScores().length) {
            throw new BadInputException(
                    "sheet-too-long",
                    "the recording is too short to play all " + states.chords()
                            + " chords of the sheet; use jump alignment");
        }
        evidence = new ScaledScores(scores);
        transitions = new SheetTransitions(states, mode, scores.boundaries());
        asWritten = SheetEmissions.of(evidence, states);
    }

    /** Jump alignment, of {@code model.evidence(features)} for example. */
    public static Alignment align(Evidence heard, ChordSheet sheet) {
        return new SheetAligner(heard, sheet, AlignmentMode.JUMP).align();
    }

    public Alignment align() {
        Attempt best = Arrays.stream(TRANSPOSITIONS)
                .mapToObj(this::attempt)
                .max(Comparator.comparingDouble(attempt -> attempt.path().logScore()))
                .orElseThrow();
        List<Visit> visits = Visit.along(best.path().states());
        Playback playback = new Playback(sheet, states, best.emissions(), evidence, best.transposition());
        visits.forEach(playback::add);
        return playback.finish(new Fit(states, best.emissions(), evidence, visits).value());
    }

    /** What the states of {@link #transitions} and {@link #emissions} stand for. */
    public SheetStates states() {
        return states;
    }

    /** With {@link #emissions}, the HMM for soft alignment by forward-backward. */
    public SummableTransitions transitions() {
        return transitions;
    }

    /** The evidence for each state if the recording is some semitones above the sheet. */
    public Emissions emissions(int transposition) {
        return asWritten.transpose(transposition);
    }

    private Attempt attempt(int transposition) {
        SheetEmissions emissions = asWritten.transpose(transposition);
        return new Attempt(transposition, emissions, Viterbi.decode(transitions, emissions));
    }
}

package io.chordstream.recognisers.align;

import io.chordstream.music.Chord;
import io.chordstream.recognisers.method.ChordStates;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How well a sheet fits a recording, from 0 to 1. Many songs share their three chords, so another song's sheet can
 * cover most of the time. But its path then rushes through chords that are not heard, or loops on the few lines that
 * suit. So the fit is the geometric mean of three shares.
 */
final class Fit {
    /** A song plays each of its changes at least this often, on average. */
    private static final double VISITS_FOR_A_CHANGE = 2;

    private final SheetStates states;
    private final SheetEmissions emissions;
    private final Evidence evidence;
    private final List<Visit> played;

    Fit(SheetStates states, SheetEmissions emissions, Evidence evidence, List<Visit> visits) {
        this.states = states;
        this.emissions = emissions;
        this.evidence = evidence;
        played = visits.stream()
                .filter(visit -> states.chord(visit.state()) instanceof Chord.Pitched)
                .toList();
    }

    double value() {
        return played.isEmpty() ? 0 : Math.cbrt(timeExplained() * chordsHeard() * sheetUsed());
    }

    /** Of the time in which the model hears a chord, the share in which the sheet has that chord. */
    private double timeExplained() {
        double sounding = IntStream.range(0, evidence.frames())
                .filter(t -> evidence.own(t) != ChordStates.NO_CHORD)
                .mapToDouble(evidence::seconds)
                .sum();
        return sounding > 0 ? played.stream().mapToDouble(this::secondsHeard).sum() / sounding : 0;
    }

    /** Of the chords on the path, the share that the model hears too. */
    private double chordsHeard() {
        return played.stream().filter(visit -> secondsHeard(visit) > 0).count() / (double) played.size();
    }

    /**
     * Of the sheet's different changes from chord to chord, the share on the path. An excerpt is too short to reach
     * them all, so a path is held only to a share of its own length.
     */
    private double sheetUsed() {
        int inSheet = changes(IntStream.range(0, states.chords())).size();
        int onPath = changes(played.stream().filter(v -> secondsHeard(v) > 0).mapToInt(Visit::state))
                .size();
        return inSheet == 0 ? 1 : Math.min(1, onPath / Math.min(inSheet, played.size() / VISITS_FOR_A_CHANGE));
    }

    private Set<List<List<Integer>>> changes(IntStream chords) {
        return chords.filter(state -> state > 0)
                .mapToObj(state -> List.of(
                        emissions.match(state - 1).family(),
                        emissions.match(state).family()))
                .filter(change -> !change.get(0).equals(change.get(1)))
                .collect(Collectors.toSet());
    }

    private double secondsHeard(Visit visit) {
        List<Integer> family = emissions.match(visit.state()).family();
        return visit.frames()
                .filter(t -> family.contains(evidence.own(t)))
                .mapToDouble(evidence::seconds)
                .sum();
    }
}

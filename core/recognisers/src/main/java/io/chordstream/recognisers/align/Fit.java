package io.chordstream.recognisers.align;

import io.chordstream.music.Chord;
import io.chordstream.recognisers.method.ChordStates;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How well a sheet fits a recording, from 0 to 1. Many songs share their three chords, so another song's sheet can
 * cover most of the time. But it has them in another order, and its path loops on the few lines that suit. So the fit
 * is the geometric mean of three shares.
 */
final class Fit {
    /** An excerpt cannot reach the whole sheet, so a path need only find a new chord in every second visit. */
    private static final double VISITS_FOR_A_NEW_CHORD = 2;

    /** From one of the model's states to another. */
    private record Change(int from, int to) {}

    private final SheetStates states;
    private final SheetEmissions emissions;
    private final ScaledScores evidence;
    private final List<Visit> played;

    Fit(SheetStates states, SheetEmissions emissions, ScaledScores evidence, List<Visit> visits) {
        this.states = states;
        this.emissions = emissions;
        this.evidence = evidence;
        played = visits.stream()
                .filter(visit -> states.chord(visit.state()) instanceof Chord.Pitched)
                .toList();
    }

    double value() {
        return played.isEmpty() ? 0 : Math.cbrt(timeExplained() * changesExplained() * sheetHeard());
    }

    /** Of the time in which the model hears a chord, the share in which the path has that chord. */
    private double timeExplained() {
        double sounding = IntStream.range(0, evidence.frames())
                .filter(t -> evidence.own(t) != ChordStates.NO_CHORD)
                .mapToDouble(evidence::seconds)
                .sum();
        return sounding > 0
                ? Math.min(1, played.stream().mapToDouble(this::secondsHeard).sum() / sounding)
                : 0;
    }

    /** Of the changes of root that the model hears, the share that stand somewhere in the sheet. */
    private double changesExplained() {
        int[] own = IntStream.range(0, evidence.frames())
                .map(evidence::own)
                .filter(state -> state != ChordStates.NO_CHORD)
                .toArray();
        List<Change> heard = IntStream.range(1, own.length)
                .filter(t -> ChordStates.root(own[t - 1]) != ChordStates.root(own[t]))
                .mapToObj(t -> new Change(own[t - 1], own[t]))
                .toList();
        Set<Change> written = writtenChanges();
        return heard.isEmpty() ? 1 : heard.stream().filter(written::contains).count() / (double) heard.size();
    }

    /** Of the sheet's chords, the share that the model hears where the path has them. */
    private double sheetHeard() {
        long heard = played.stream()
                .filter(visit -> secondsHeard(visit) > 0)
                .map(Visit::state)
                .distinct()
                .count();
        return Math.min(1, heard / Math.min(states.chords(), played.size() / VISITS_FOR_A_NEW_CHORD));
    }

    /** From each chord to the next, and from the last round to the first. */
    private Set<Change> writtenChanges() {
        Set<Change> changes = new HashSet<>();
        for (int chord = 0; chord < states.chords(); chord++) {
            List<Integer> next = emissions.match((chord + 1) % states.chords()).family();
            for (int from : emissions.match(chord).family()) {
                next.forEach(to -> changes.add(new Change(from, to)));
            }
        }
        return changes;
    }

    private double secondsHeard(Visit visit) {
        List<Integer> family = emissions.match(visit.state()).family();
        return visit.frames()
                .filter(t -> family.contains(evidence.own(t)))
                .mapToDouble(evidence::seconds)
                .sum();
    }
}

package io.chordstream.recognisers.align;

import io.chordstream.music.Chord;
import io.chordstream.recognisers.markov.Emissions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The evidence for each state of a sheet in one transposition. A filler scores as the model's own chord, less a price. */
final class SheetEmissions implements Emissions {
    /** Low enough that a missing bridge is filled, and high enough that the sheet wins where the model is unsure. */
    private static final double FILLER_PRICE_PER_SECOND = 8;

    /** For hearing Cmaj7 where the sheet has C, or the reverse. It places the change between two such chords. */
    private static final double VARIANT_PRICE_PER_SECOND = 5;

    private final ScaledScores evidence;
    private final List<ChordMatch> matches;

    /** For each state, an index into {@link #matches}, or their number for a filler. */
    private final int[] matchOfState;

    private SheetEmissions(ScaledScores evidence, List<ChordMatch> matches, int[] matchOfState) {
        this.evidence = evidence;
        this.matches = matches;
        this.matchOfState = matchOfState;
    }

    static SheetEmissions of(ScaledScores evidence, SheetStates states) {
        Map<Chord, Integer> indices = new LinkedHashMap<>();
        for (int state = 0; !states.isFiller(state); state++) {
            indices.putIfAbsent(states.chord(state), indices.size());
        }
        List<ChordMatch> matches = indices.keySet().stream()
                .map(chord -> ChordMatch.of(chord, evidence.states()))
                .toList();
        int[] matchOfState = new int[states.size()];
        Arrays.setAll(
                matchOfState,
                state -> states.isFiller(state) ? matches.size() : indices.getOrDefault(states.chord(state), 0));
        return new SheetEmissions(evidence, matches, matchOfState);
    }

    SheetEmissions transpose(int semitones) {
        return new SheetEmissions(
                evidence,
                matches.stream().map(match -> match.transpose(semitones)).toList(),
                matchOfState);
    }

    /** Not for a filler. */
    ChordMatch match(int state) {
        return matches.get(matchOfState[state]);
    }

    @Override
    public int frames() {
        return evidence.frames();
    }

    @Override
    public void addTo(int frame, float[] scores) {
        double seconds = evidence.seconds(frame);
        float[] byMatch = new float[matches.size() + 1];
        for (int i = 0; i < matches.size(); i++) {
            float variant =
                    evidence.best(frame, matches.get(i).family()) - (float) (VARIANT_PRICE_PER_SECOND * seconds);
            byMatch[i] = Math.max(evidence.best(frame, matches.get(i).own()), variant);
        }
        byMatch[matches.size()] =
                evidence.score(frame, evidence.own(frame)) - (float) (FILLER_PRICE_PER_SECOND * seconds);
        for (int state = 0; state < scores.length; state++) {
            scores[state] += byMatch[matchOfState[state]];
        }
    }
}

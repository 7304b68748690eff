package io.chordstream.scoring;

import io.chordstream.music.Chord;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * The majority vote of several systems at each moment: Ni et al. (2011), section 3.3.
 *
 * <p>The paper's systems shared 25 labels. Ours need not, and {@code C:maj}, {@code C:7} and {@code C:maj/3} must not
 * split their vote. So the vote is on the triad, then among its supporters on the further notes, and then on the bass.
 */
public final class Consensus {
    private static final List<ToIntFunction<EncodedChord>> ROUNDS =
            List.of(chord -> chord.root() << 12 | chord.triad(), EncodedChord::allNotes, EncodedChord::bass);

    private record Ballot(Chord chord, EncodedChord encoded) {}

    private Consensus() {}

    /** Lasts as long as the longest. A system abstains after its end and where it says X; the earliest breaks ties. */
    public static Timeline<Chord> of(List<Timeline<Chord>> systems) {
        List<Timeline<Ballot>> voters = systems.stream()
                .map(system -> system.map(chord -> new Ballot(chord, EncodedChord.of(chord))))
                .toList();
        double[] changes = systems.stream()
                .flatMap(system -> system.segments().stream())
                .mapToDouble(Segment::end)
                .sorted()
                .distinct()
                .toArray();
        Timeline.Builder<Chord> consensus = new Timeline.Builder<>();
        Chord before = Chord.UNKNOWN;
        for (int i = 0; i < changes.length; i++) {
            Chord winner = winner(ballotsAt(i == 0 ? 0 : changes[i - 1], voters));
            // Systems spell differently, and a change of spelling is no change of chord.
            before = EncodedChord.of(winner).equals(EncodedChord.of(before)) ? before : winner;
            consensus.until(changes[i], before);
        }
        return consensus.build();
    }

    private static List<Ballot> ballotsAt(double seconds, List<Timeline<Ballot>> voters) {
        return voters.stream()
                .filter(voter -> seconds < voter.durationSeconds())
                .map(voter -> voter.at(seconds))
                .filter(ballot -> !ballot.encoded().isUnknown())
                .toList();
    }

    private static Chord winner(List<Ballot> ballots) {
        if (ballots.isEmpty()) {
            return Chord.UNKNOWN;
        }
        List<Ballot> remaining = ballots;
        for (ToIntFunction<EncodedChord> round : ROUNDS) {
            Map<Integer, List<Ballot>> camps = remaining.stream()
                    .collect(Collectors.groupingBy(
                            ballot -> round.applyAsInt(ballot.encoded()), LinkedHashMap::new, Collectors.toList()));
            remaining = Collections.max(camps.values(), Comparator.comparingInt(List::size));
        }
        return remaining.get(0).chord();
    }
}

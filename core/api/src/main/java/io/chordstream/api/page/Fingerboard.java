package io.chordstream.api.page;

import io.chordstream.music.Chord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds how to play a chord: by the grip that every player learns if there is one, and otherwise by the easiest. */
final class Fingerboard {
    private static final String OPEN_CHORDS = "x32010 x32000 x32310 x32210 x32030 x33011 032010 332010 320003 320001"
            + " 320002 320000 330013 x20003 2x0232 x21202 x20202 x42220 xx3210"
            + " xx0232 xx0231 xx0212 xx0211 xx0222 xx0230 xx0233 xx0202 xx0111 xx0101";
    /** Open chords that also move up the neck behind a barre. */
    private static final String MOVABLE_CHORDS = "022100 022000 020100 020000 022200 020200 022xxx x02220 x02210 x02020"
            + " x02010 x02120 x02200 x02230 x02030 x02222 x022xx";

    private static final int HIGHEST_BARRE = 9;
    private static final int REACH_FRETS = 4;
    private static final int FIFTH = 7;
    private static final int MAX_REMEMBERED = 5_000;

    static final Fingerboard GUITAR = new Fingerboard(List.of(4, 9, 2, 7, 11, 4), true, guitarGrips());
    /** Its first string is not its lowest, so it has no bass to speak of. */
    static final Fingerboard UKULELE = new Fingerboard(List.of(7, 0, 4, 9), false, List.of());

    /** Sets of pitch classes, as masks: all that may sound, and those that must. */
    private record Notes(int allowed, int needed, int bass) {}

    private final List<Integer> tuning;
    private final boolean hasBass;
    private final List<Grip> common;
    private final Map<Notes, Optional<Grip>> remembered = new ConcurrentHashMap<>();

    private Fingerboard(List<Integer> tuning, boolean hasBass, List<Grip> common) {
        this.tuning = tuning;
        this.hasBass = hasBass;
        this.common = common;
    }

    /** Empty for a chord that no hand can hold. */
    Optional<Grip> grip(Chord.Pitched chord) {
        if (remembered.size() > MAX_REMEMBERED) {
            remembered.clear();
        }
        return remembered.computeIfAbsent(
                notesOf(chord), notes -> easiest(common.stream(), notes).or(() -> easiest(candidates(notes), notes)));
    }

    /** The pitch classes that a grip sounds, from the left. */
    IntStream sounding(Grip grip) {
        return IntStream.range(0, tuning.size())
                .filter(string -> grip.frets().get(string) != Grip.MUTED)
                .map(string -> (tuning.get(string) + grip.frets().get(string)) % 12);
    }

    /** A large chord does without its fifth, and then without its root. */
    private Notes notesOf(Chord.Pitched chord) {
        int root = chord.root().pitchClass();
        int bass = hasBass ? chord.bassNote().pitchClass() : root;
        int allowed = chord.degrees().stream()
                .mapToInt(degree -> 1 << ((root + degree.interval()) % 12))
                .reduce(1 << bass, (one, other) -> one | other);
        int needed = chord.degrees().size() > 3 ? allowed & ~(1 << ((root + FIFTH) % 12)) : allowed;
        return new Notes(allowed, Integer.bitCount(needed) > tuning.size() ? needed & ~(1 << root) : needed, bass);
    }

    private Optional<Grip> easiest(Stream<Grip> grips, Notes notes) {
        return grips.filter(grip -> plays(grip, notes)).min(Comparator.comparingDouble(Grip::effort));
    }

    private boolean plays(Grip grip, Notes notes) {
        int heard = sounding(grip).reduce(0, (mask, pitchClass) -> mask | (1 << pitchClass));
        return (heard & ~notes.allowed()) == 0
                && (notes.needed() & ~heard) == 0
                && (!hasBass || sounding(grip).findFirst().orElse(-1) == notes.bass())
                && grip.isPlayable();
    }

    /** All that lie within a hand's reach and have only the chord's notes. Up to two bass strings may be left out. */
    private Stream<Grip> candidates(Notes notes) {
        List<Grip> grips = new ArrayList<>();
        for (int position = 1; position <= HIGHEST_BARRE; position++) {
            extend(List.of(), position, notes, grips);
        }
        return grips.stream();
    }

    private void extend(List<Integer> frets, int position, Notes notes, List<Grip> grips) {
        int string = frets.size();
        if (string == tuning.size()) {
            grips.add(new Grip(frets));
            return;
        }
        boolean isBass = hasBass && frets.stream().allMatch(fret -> fret == Grip.MUTED);
        int wanted = isBass ? 1 << notes.bass() : notes.allowed();
        IntStream sounded = IntStream.concat(IntStream.of(0), IntStream.range(position, position + REACH_FRETS))
                .filter(fret -> (wanted & (1 << ((tuning.get(string) + fret) % 12))) != 0);
        IntStream.concat(sounded, isBass && string < 2 ? IntStream.of(Grip.MUTED) : IntStream.empty())
                .forEach(fret ->
                        extend(Stream.concat(frets.stream(), Stream.of(fret)).toList(), position, notes, grips));
    }

    private static List<Grip> guitarGrips() {
        Stream<Grip> movable = Stream.of(MOVABLE_CHORDS.split(" "))
                .map(Grip::parse)
                .flatMap(open -> IntStream.rangeClosed(0, HIGHEST_BARRE).mapToObj(open::raised));
        return Stream.concat(Stream.of(OPEN_CHORDS.split(" ")).map(Grip::parse), movable)
                .toList();
    }
}

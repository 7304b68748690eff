package io.chordstream.api.page;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a hand stops the strings of a fretted instrument.
 *
 * @param frets for each string as a diagram shows them, from the left: 0 if it is open, or {@link #MUTED}
 */
record Grip(List<Integer> frets) {
    static final int MUTED = -1;

    private static final int FINGERS = 4;

    Grip {
        frets = List.copyOf(frets);
    }

    /** Reads the usual shorthand, such as {@code x32010}. */
    static Grip parse(String shorthand) {
        return new Grip(
                shorthand.chars().mapToObj(c -> c == 'x' ? MUTED : c - '0').toList());
    }

    /** The same shape behind a barre. */
    Grip raised(int semitones) {
        return new Grip(frets.stream()
                .map(fret -> fret == MUTED ? MUTED : fret + semitones)
                .toList());
    }

    boolean isPlayable() {
        return stopped().count() <= FINGERS
                || (canBarre() && stopped().filter(fret -> fret > lowest()).count() < FINGERS);
    }

    /** A rough cost, on which an open chord is about 3 and a barre chord about 8. */
    double effort() {
        long stopped = stopped().count();
        int highest = stopped().max().orElse(0);
        int stretch = highest - lowest();
        long muted = frets.stream().filter(fret -> fret == MUTED).count();
        boolean mixesPositions = highest > FINGERS && frets.contains(0);
        return Math.min(stopped, FINGERS)
                + (stopped > FINGERS ? 3 : 0)
                + (stretch > 2 ? 2 : 0)
                + (mixesPositions ? 3 : 0)
                + 0.4 * highest
                + 0.4 * muted;
    }

    /** The first finger lies across every string from the first that it stops. */
    private boolean canBarre() {
        return !frets.subList(frets.indexOf(lowest()), frets.size()).contains(0);
    }

    private int lowest() {
        return stopped().min().orElse(0);
    }

    private IntStream stopped() {
        return frets.stream().mapToInt(Integer::intValue).filter(fret -> fret > 0);
    }
}

package io.chordstream.recognisers.states;

import io.chordstream.music.Chord;
import java.util.OptionalInt;

/** Numbers the 13 bass states: the pitch classes, then no bass. Model files depend on this order. */
public final class BassStates {
    public static final int NO_BASS = 12;
    public static final int SIZE = 13;

    private BassStates() {}

    public static int transpose(int state, int semitones) {
        return state == NO_BASS ? NO_BASS : Math.floorMod(state + semitones, 12);
    }

    /** Empty for {@link Chord#UNKNOWN}. */
    public static OptionalInt stateOf(Chord chord) {
        if (chord instanceof Chord.Pitched pitched) {
            return OptionalInt.of(pitched.bassNote().pitchClass());
        }
        return chord.equals(Chord.NONE) ? OptionalInt.of(NO_BASS) : OptionalInt.empty();
    }
}

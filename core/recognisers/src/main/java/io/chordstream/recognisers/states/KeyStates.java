package io.chordstream.recognisers.states;

import io.chordstream.music.Key;
import io.chordstream.music.Mode;
import java.util.OptionalInt;

/** Numbers the 24 keys: major from C to B, then minor. Model files depend on this order. */
public final class KeyStates {
    public static final int SIZE = 24;

    private KeyStates() {}

    public static int tonic(int state) {
        return state % 12;
    }

    /** 0 for major and 1 for minor. */
    public static int mode(int state) {
        return state / 12;
    }

    public static int transpose(int state, int semitones) {
        return 12 * mode(state) + Math.floorMod(state + semitones, 12);
    }

    public static Key key(int state) {
        return Key.of(tonic(state), mode(state) == 0 ? Mode.MAJOR : Mode.MINOR);
    }

    /** The other modes count as major or minor by their third. */
    public static OptionalInt stateOf(Key key) {
        return key instanceof Key.Tonal tonal
                ? OptionalInt.of(tonal.tonic().pitchClass() + (tonal.mode().isMajor() ? 0 : 12))
                : OptionalInt.empty();
    }
}

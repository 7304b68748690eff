package io.chordstream.recognisers.corpus;

import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Mode;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import java.util.List;

/** Infers the key of annotated chords from how long each major and minor chord sounds. */
public final class KeyInference {
    // How strongly a chord speaks for a key, by the semitones from the tonic up to its root: most for the tonic
    // chord, then the dominant and subdominant, the other chords of the scale, and those often borrowed.
    private static final double[] MAJOR_CHORD_IN_MAJOR = {6, 0, 1.5, 1, 1.5, 4, 0, 4, 1, 1, 2, 0};
    private static final double[] MINOR_CHORD_IN_MAJOR = {0, 0, 3.5, 0, 3, 1.5, 0, 1, 0, 3.5, 0, 1};
    private static final double[] MAJOR_CHORD_IN_MINOR = {0, 1, 0.5, 3, 0, 2, 0, 3.5, 3.5, 0, 3.5, 0};
    private static final double[] MINOR_CHORD_IN_MINOR = {6, 0, 2, 0, 0, 4, 0, 3.5, 0, 0, 0.5, 0};

    private static final int MINOR_THIRD = 1 << 3;
    private static final int BOTH_THIRDS = MINOR_THIRD | 1 << 4;

    private KeyInference() {}

    static Key mainKey(Timeline<Chord> chords) {
        Key best = Key.NONE;
        double bestFit = 0;
        for (Mode mode : List.of(Mode.MAJOR, Mode.MINOR)) {
            for (int tonic = 0; tonic < 12; tonic++) {
                double fit = fit(chords, tonic, mode);
                if (fit > bestFit) {
                    best = Key.of(tonic, mode);
                    bestFit = fit;
                }
            }
        }
        return best;
    }

    /** How strongly each second of a chord speaks for a key, from 0 to 6. */
    public static double support(Chord chord, int tonic, boolean major) {
        if (!(chord instanceof Chord.Pitched pitched)) {
            return 0;
        }
        int degree = Math.floorMod(pitched.root().pitchClass() - tonic, 12);
        if ((pitched.intervals() & BOTH_THIRDS) == MINOR_THIRD) {
            return major ? MINOR_CHORD_IN_MAJOR[degree] : MINOR_CHORD_IN_MINOR[degree];
        }
        return major ? MAJOR_CHORD_IN_MAJOR[degree] : MAJOR_CHORD_IN_MINOR[degree];
    }

    private static double fit(Timeline<Chord> chords, int tonic, Mode mode) {
        double fit = 0;
        for (Segment<Chord> segment : chords.segments()) {
            fit += segment.durationSeconds() * support(segment.label(), tonic, mode.isMajor());
        }
        return fit;
    }
}

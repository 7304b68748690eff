package io.chordstream.recognisers.corpus;

import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Mode;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import java.util.List;

/** Infers the key of annotated chords from how long each major and minor chord sounds. */
final class KeyInference {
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

    private static double fit(Timeline<Chord> chords, int tonic, Mode mode) {
        double[] major = mode.isMajor() ? MAJOR_CHORD_IN_MAJOR : MAJOR_CHORD_IN_MINOR;
        double[] minor = mode.isMajor() ? MINOR_CHORD_IN_MAJOR : MINOR_CHORD_IN_MINOR;
        double fit = 0;
        for (Segment<Chord> segment : chords.segments()) {
            if (segment.label() instanceof Chord.Pitched chord) {
                double[] weights = (chord.intervals() & BOTH_THIRDS) == MINOR_THIRD ? minor : major;
                fit += segment.durationSeconds()
                        * weights[Math.floorMod(chord.root().pitchClass() - tonic, 12)];
            }
        }
        return fit;
    }
}

package io.chordstream.recognisers.states;

import io.chordstream.music.Chord;
import io.chordstream.recognisers.corpus.Progression;
import io.chordstream.recognisers.method.ChordStates;

/** The annotated state of each chain in each frame: the label that fills most of the frame, or {@link #UNKNOWN}. */
public record FrameTargets(int[] keys, int[] chords, int[] basses) {
    public static final int UNKNOWN = -1;

    /** Frame t covers {@code boundaries[t]} to {@code boundaries[t + 1]} seconds. */
    public static FrameTargets of(Progression labels, double[] boundaries, ChordStates states) {
        int frames = boundaries.length - 1;
        FrameTargets targets = new FrameTargets(new int[frames], new int[frames], new int[frames]);
        Chord before = Chord.UNKNOWN;
        int state = UNKNOWN;
        for (int t = 0; t < frames; t++) {
            double start = boundaries[t];
            double end = boundaries[t + 1];
            boolean annotated = (start + end) / 2 < labels.chords().durationSeconds();
            Chord chord = annotated ? labels.chords().prevalent(start, end) : Chord.UNKNOWN;
            if (!chord.equals(before)) {
                state = states.stateOf(chord).orElse(UNKNOWN);
                before = chord;
            }
            targets.chords[t] = state;
            targets.basses[t] = BassStates.stateOf(chord).orElse(UNKNOWN);
            targets.keys[t] =
                    KeyStates.stateOf(labels.keys().prevalent(start, end)).orElse(UNKNOWN);
        }
        return targets;
    }

    public int frames() {
        return chords.length;
    }
}

package io.chordstream.recognisers.progression;

import static io.chordstream.recognisers.states.FrameTargets.UNKNOWN;

import io.chordstream.recognisers.corpus.Progression;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.states.BassStates;
import io.chordstream.recognisers.states.FrameTargets;
import io.chordstream.recognisers.states.KeyStates;
import java.util.Arrays;
import java.util.Map;

/**
 * How often keys, chords and bass notes follow each other from frame to frame: the counts in equations (10) to (13) of
 * Ni, McVicar, Santos-Rodríguez and De Bie (2012).
 *
 * <p>Every event is transposed so that its key, or else its chord or previous bass, is on C. That pools it over the 12
 * transpositions, and the accessors transpose their arguments the same way.
 */
public final class ProgressionCounts {
    private static final int MODES = 2;

    private final ChordStates states;
    private final int chords;

    /** By previous mode, and key. */
    private final float[] keySteps;

    /** By mode, previous chord and chord. */
    private final float[] chordSteps;

    /** By whether there was a bass before, and bass. */
    private final float[] bassSteps;

    /** By quality, with no chord first, and bass. */
    private final float[] bassUnderChord;

    public ProgressionCounts(ChordStates states) {
        this.states = states;
        chords = states.size();
        keySteps = new float[MODES * KeyStates.SIZE];
        chordSteps = new float[MODES * chords * chords];
        bassSteps = new float[2 * BassStates.SIZE];
        bassUnderChord = new float[(1 + states.vocabulary().qualities().size()) * BassStates.SIZE];
    }

    /** Reads what {@link #arrays} gave. */
    public static ProgressionCounts from(Parameters parameters, ChordStates states) {
        ProgressionCounts counts = new ProgressionCounts(states);
        counts.arrays()
                .forEach((name, array) ->
                        System.arraycopy(parameters.get(name, array.length), 0, array, 0, array.length));
        return counts;
    }

    /** The counts themselves, under their names in a model file. */
    public Map<String, float[]> arrays() {
        return Map.of(
                "counts.key-steps", keySteps,
                "counts.chord-steps", chordSteps,
                "counts.bass-steps", bassSteps,
                "counts.bass-under-chord", bassUnderChord);
    }

    /** Counts labels that have no frames of their own. */
    public void add(Progression labels, double frameSeconds) {
        double[] boundaries = new double[1 + (int) (labels.chords().durationSeconds() / frameSeconds)];
        Arrays.setAll(boundaries, t -> t * frameSeconds);
        add(FrameTargets.of(labels, boundaries, states));
    }

    public void add(FrameTargets targets) {
        int[] key = targets.keys();
        int[] chord = targets.chords();
        int[] bass = targets.basses();
        for (int t = 0; t < targets.frames(); t++) {
            if (chord[t] != UNKNOWN) {
                bassUnderChord[bassUnderChordIndex(chord[t], bass[t])]++;
            }
            if (t > 0 && key[t - 1] != UNKNOWN && key[t] != UNKNOWN) {
                keySteps[keyStepIndex(key[t - 1], key[t])]++;
            }
            // The step from a song's last chord into silence, which has no key, tells how songs in its key end.
            int keyOfStep = t > 0 && key[t] == UNKNOWN ? key[t - 1] : key[t];
            if (t > 0 && chord[t - 1] != UNKNOWN && chord[t] != UNKNOWN && keyOfStep != UNKNOWN) {
                chordSteps[chordStepIndex(keyOfStep, chord[t - 1], chord[t])]++;
            }
            if (t > 0 && bass[t - 1] != UNKNOWN && bass[t] != UNKNOWN) {
                bassSteps[bassStepIndex(bass[t - 1], bass[t])]++;
            }
        }
    }

    public ChordStates states() {
        return states;
    }

    public double keySteps(int from, int to) {
        return keySteps[keyStepIndex(from, to)];
    }

    public double chordSteps(int key, int from, int to) {
        return chordSteps[chordStepIndex(key, from, to)];
    }

    /** A step from no bass to a note has no reference pitch, so all twelve share one count. */
    public double bassSteps(int from, int to) {
        boolean shared = from == BassStates.NO_BASS && to != BassStates.NO_BASS;
        return bassSteps[bassStepIndex(from, to)] / (shared ? 12 : 1);
    }

    public double bassUnderChord(int chord, int bass) {
        return bassUnderChord[bassUnderChordIndex(chord, bass)];
    }

    private static int keyStepIndex(int from, int to) {
        return KeyStates.mode(from) * KeyStates.SIZE + KeyStates.transpose(to, -KeyStates.tonic(from));
    }

    private int chordStepIndex(int key, int from, int to) {
        int down = -KeyStates.tonic(key);
        return (KeyStates.mode(key) * chords + ChordStates.transpose(from, down)) * chords
                + ChordStates.transpose(to, down);
    }

    private static int bassStepIndex(int from, int to) {
        return from == BassStates.NO_BASS
                ? BassStates.SIZE + BassStates.transpose(to, -to)
                : BassStates.transpose(to, -from);
    }

    private static int bassUnderChordIndex(int chord, int bass) {
        return chord == ChordStates.NO_CHORD
                ? bass
                : (1 + ChordStates.qualityIndex(chord)) * BassStates.SIZE
                        + BassStates.transpose(bass, -ChordStates.root(chord));
    }
}

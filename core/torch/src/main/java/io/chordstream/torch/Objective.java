package io.chordstream.torch;

import static io.chordstream.recognisers.neural.NetworkShape.FRAMES_PER_STEP;
import static io.chordstream.recognisers.neural.NetworkShape.ROOTS;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.chordstream.music.Chord;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.states.KeyStates;
import io.chordstream.torch.Excerpts.Row;
import io.chordstream.torch.TorchNetwork.Heads;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What training minimises: the cross-entropies of the chord, of its triad, of the bass and of the key. A label that the
 * vocabulary lacks, such as {@code C:5}, counts as any chord on its root.
 */
final class Objective {
    private static final float BASS_WEIGHT = 0.5f;
    private static final float KEY_WEIGHT = 0.3f;
    private static final float LEAST_PROBABILITY = 1e-7f;

    /** By chord state: 1 for those that a label allows, exactly and by their triad. */
    private record Allowed(float[] exactly, float[] byTriad) {}

    private final ChordStates states;
    private final Map<Chord, Allowed> byLabel = new HashMap<>();

    Objective(ChordStates states) {
        this.states = states;
    }

    /** The mean over a batch's frames. */
    NDArray loss(Heads heads, List<Row> rows) {
        NDArray chords = heads.chords().exp();
        return surprise(chords, rows, Allowed::exactly)
                .add(surprise(chords, rows, Allowed::byTriad))
                .sub(heads.basses().mul(bassTargets(heads.basses(), rows)).sum().mul(BASS_WEIGHT))
                .sub(heads.keys().mul(keyTargets(heads.keys(), rows)).sum().mul(KEY_WEIGHT))
                .div(rows.size() * Excerpts.FRAMES);
    }

    private NDArray surprise(NDArray chords, List<Row> rows, Function<Allowed, float[]> which) {
        float[] mask = new float[(int) chords.size()];
        int at = 0;
        for (Row row : rows) {
            for (Chord label : row.chords()) {
                System.arraycopy(
                        which.apply(byLabel.computeIfAbsent(label, this::allowedBy)), 0, mask, at, states.size());
                at += states.size();
            }
        }
        return chords.mul(like(chords, mask))
                .sum(new int[] {2})
                .add(LEAST_PROBABILITY)
                .log()
                .sum()
                .neg();
    }

    private Allowed allowedBy(Chord label) {
        Allowed allowed = new Allowed(new float[states.size()], new float[states.size()]);
        if (label.equals(Chord.UNKNOWN)) {
            Arrays.fill(allowed.exactly, 1);
            Arrays.fill(allowed.byTriad, 1);
            return allowed;
        }
        int exact = states.stateOf(label).orElse(-1);
        for (int state = 0; state < states.size(); state++) {
            boolean sameRoot = label instanceof Chord.Pitched pitched
                    && state != ChordStates.NO_CHORD
                    && ChordStates.root(state) == pitched.root().pitchClass();
            boolean sameTriad = exact >= 0 && triad(state).equals(triad(exact));
            allowed.exactly[state] = state == exact || (exact < 0 && sameRoot) ? 1 : 0;
            allowed.byTriad[state] = sameTriad || (exact < 0 && sameRoot) ? 1 : 0;
        }
        return allowed;
    }

    private Chord triad(int state) {
        return Vocabulary.TRIADS.reduce(states.chord(state));
    }

    private static NDArray bassTargets(NDArray basses, List<Row> rows) {
        float[] targets = new float[(int) basses.size()];
        int frame = 0;
        for (Row row : rows) {
            for (Chord label : row.chords()) {
                if (label instanceof Chord.Pitched chord) {
                    targets[
                            (frame * ROOTS + chord.root().pitchClass()) * ROOTS
                                    + chord.bass().interval()] = 1;
                }
                frame++;
            }
        }
        return like(basses, targets);
    }

    private static NDArray keyTargets(NDArray keys, List<Row> rows) {
        float[] targets = new float[(int) keys.size()];
        int frame = 0;
        for (Row row : rows) {
            for (int key : row.keys()) {
                if (key != Song.NO_KEY) {
                    targets[frame / FRAMES_PER_STEP * KeyStates.SIZE + key]++;
                }
                frame++;
            }
        }
        return like(keys, targets);
    }

    private static NDArray like(NDArray other, float[] values) {
        NDManager owner = other.getManager();
        return owner.create(values, other.getShape());
    }
}

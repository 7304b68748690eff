package io.chordstream.recognisers.method;

import static io.chordstream.recognisers.hmm.DenseTransitions.logs;

import io.chordstream.recognisers.hmm.DenseTransitions;
import io.chordstream.recognisers.hmm.KeyChordBassTables;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Transition probabilities from counts: equations (10) to (13) of Ni, McVicar, Santos-Rodríguez and De Bie (2012), with
 * the reductions (18) and (19).
 *
 * <p>It departs from plain maximum likelihood in two ways. Each row of counts gets a few imagined frames, so that a
 * small corpus makes nothing impossible. And a track starts as if it were cut from the middle of a song, where the paper
 * counts first frames: those are nearly all silence, and users also bring clips.
 */
public final class ProgressionModel {
    /** About as many frames as a few occurrences of a chord have. */
    private static final double IMAGINED_FRAMES = 20;

    /**
     * Frames within a song repeat each other, so what follows a rare chord in some key may rest on one song. Chord steps
     * therefore get as many imagined frames as a song has.
     */
    private static final double IMAGINED_CHORD_FRAMES = 500;

    /** Among imagined frames, keys change about once a song, and bass notes once a bar. */
    private static final double IMAGINED_KEY_CHANGE = 0.002;

    private static final double IMAGINED_BASS_CHANGE = 0.2;

    private final ProgressionCounts counts;
    private final int chords;

    /** By mode, in the key of C: each chord's share of the frames, and p(c | previous c). */
    private final double[][] chordShares = new double[2][];

    private final double[][][] chordSteps = new double[2][][];

    public ProgressionModel(ProgressionCounts counts) {
        this.counts = counts;
        chords = counts.states().size();
        for (int mode = 0; mode < 2; mode++) {
            estimateChordSteps(mode);
        }
    }

    /**
     * The tables of the joint model.
     *
     * @param gamma key transition constraint: a key change must have been seen more often than this; below 0, all may
     * @param tau chord to bass transition constraint: a chord may have only this many of its commonest bass states
     */
    public KeyChordBassTables tables(double gamma, int tau) {
        float[][] keySteps = new float[KeyStates.SIZE][];
        Arrays.setAll(keySteps, from -> keyStepsFrom(from, gamma));
        float[][][] stepsByKey = new float[KeyStates.SIZE][][];
        for (int mode = 0; mode < 2; mode++) {
            float[][] inC =
                    Arrays.stream(chordSteps[mode]).map(DenseTransitions::logs).toArray(float[][]::new);
            for (int tonic = 0; tonic < 12; tonic++) {
                stepsByKey[12 * mode + tonic] = transposedUp(inC, tonic);
            }
        }
        float[][] bassSteps = new float[BassStates.SIZE][];
        Arrays.setAll(bassSteps, this::bassStepsFrom);
        float[][] bassUnderChord = new float[chords][];
        Arrays.setAll(bassUnderChord, chord -> commonest(logs(bassUnder(chord)), tau));
        return new KeyChordBassTables(
                logs(normalised(KeyStates.SIZE, key -> 1 + counts.keySteps(key, key))),
                logs(sharesInAnyKey()),
                logs(normalised(BassStates.SIZE, bass -> 1)),
                keySteps,
                stepsByKey,
                bassSteps,
                bassUnderChord);
    }

    /** The simple HMM that has only chords: the joint model's chord steps, averaged over the keys. */
    public DenseTransitions chordsAlone() {
        double[][] steps = new double[chords][];
        for (int from = 0; from < chords; from++) {
            int onC = from == ChordStates.NO_CHORD ? from : ChordStates.transpose(from, -ChordStates.root(from));
            int chord = from;
            steps[from] = from == onC
                    ? normalised(chords, to -> jointInAnyKey(chord, to))
                    : normalised(chords, to -> steps[onC][ChordStates.transpose(to, -ChordStates.root(chord))]);
        }
        return new DenseTransitions(sharesInAnyKey(), steps);
    }

    /** Equation (12). Imagined frames have the root in the bass, or now and then another note of the chord. */
    public double[] bassUnder(int chord) {
        if (chord == ChordStates.NO_CHORD) {
            return normalised(BassStates.SIZE, bass -> bass == BassStates.NO_BASS ? 1 : 0);
        }
        int notes = counts.states()
                .vocabulary()
                .qualities()
                .get(ChordStates.qualityIndex(chord))
                .intervals();
        return smoothed(BassStates.SIZE, IMAGINED_FRAMES, bass -> counts.bassUnderChord(chord, bass), bass -> {
            int interval = BassStates.transpose(bass, -ChordStates.root(chord));
            return interval == 0 ? 200 : (notes >> interval & 1) == 1 ? 10 : bass == BassStates.NO_BASS ? 0 : 1;
        });
    }

    /** Equation (10). Imagined frames hold a chord as long as the corpus does, then move to a common chord of the key. */
    private void estimateChordSteps(int mode) {
        int key = 12 * mode;
        double[] frames = new double[chords];
        double[] arrivals = new double[chords];
        for (int from = 0; from < chords; from++) {
            for (int to = 0; to < chords; to++) {
                frames[to] += counts.chordSteps(key, from, to);
                arrivals[to] += from == to ? 0 : counts.chordSteps(key, from, to);
            }
        }
        double change =
                (Arrays.stream(arrivals).sum() + 1) / (Arrays.stream(frames).sum() + 5);
        double[] destinations = normalised(chords, to -> arrivals[to] + IMAGINED_FRAMES / chords);
        chordShares[mode] =
                Arrays.stream(frames).map(n -> n + IMAGINED_FRAMES / chords).toArray();
        chordSteps[mode] = new double[chords][];
        Arrays.setAll(
                chordSteps[mode],
                from -> smoothed(
                        chords,
                        IMAGINED_CHORD_FRAMES,
                        to -> counts.chordSteps(key, from, to),
                        to -> to == from ? 1 - change : change * destinations[to]));
    }

    /** Equations (11) and (18). */
    private float[] keyStepsFrom(int from, double gamma) {
        float[] steps = logs(smoothed(
                KeyStates.SIZE,
                IMAGINED_FRAMES,
                to -> counts.keySteps(from, to),
                sticky(from, KeyStates.SIZE, IMAGINED_KEY_CHANGE)));
        for (int to = 0; to < steps.length; to++) {
            if (to != from && counts.keySteps(from, to) <= gamma) {
                steps[to] = Float.NEGATIVE_INFINITY;
            }
        }
        return steps;
    }

    /** Equation (13). */
    private float[] bassStepsFrom(int from) {
        return logs(smoothed(
                BassStates.SIZE,
                IMAGINED_FRAMES,
                to -> counts.bassSteps(from, to),
                sticky(from, BassStates.SIZE, IMAGINED_BASS_CHANGE)));
    }

    /** Equation (19). */
    private static float[] commonest(float[] logProbabilities, int tau) {
        IntStream.range(0, logProbabilities.length)
                .boxed()
                .sorted(Comparator.comparingDouble(bass -> -logProbabilities[bass]))
                .skip(tau)
                .toList()
                .forEach(bass -> logProbabilities[bass] = Float.NEGATIVE_INFINITY);
        return logProbabilities;
    }

    private double[] sharesInAnyKey() {
        return normalised(
                chords,
                chord -> IntStream.range(0, KeyStates.SIZE)
                        .mapToDouble(key -> chordShares[KeyStates.mode(key)][ChordStates.transpose(chord, -key)])
                        .sum());
    }

    private double jointInAnyKey(int from, int to) {
        double sum = 0;
        for (int key = 0; key < KeyStates.SIZE; key++) {
            int mode = KeyStates.mode(key);
            int fromInC = ChordStates.transpose(from, -key);
            sum += chordShares[mode][fromInC] * chordSteps[mode][fromInC][ChordStates.transpose(to, -key)];
        }
        return sum;
    }

    private float[][] transposedUp(float[][] steps, int semitones) {
        int[] moved = IntStream.range(0, chords)
                .map(chord -> ChordStates.transpose(chord, semitones))
                .toArray();
        float[][] result = new float[chords][chords];
        for (int from = 0; from < chords; from++) {
            for (int to = 0; to < chords; to++) {
                result[moved[from]][moved[to]] = steps[from][to];
            }
        }
        return result;
    }

    private static IntToDoubleFunction sticky(int from, int size, double change) {
        return to -> to == from ? 1 - change : change / (size - 1);
    }

    private static double[] smoothed(
            int size, double imaginedFrames, IntToDoubleFunction counted, IntToDoubleFunction imagined) {
        double[] prior = normalised(size, imagined);
        return normalised(size, i -> counted.applyAsDouble(i) + imaginedFrames * prior[i]);
    }

    private static double[] normalised(int size, IntToDoubleFunction weight) {
        double[] shares = new double[size];
        double total = 0;
        for (int i = 0; i < size; i++) {
            shares[i] = weight.applyAsDouble(i);
            total += shares[i];
        }
        for (int i = 0; i < size; i++) {
            shares[i] /= total;
        }
        return shares;
    }
}

package io.chordstream.features.prefest;

import io.chordstream.features.audio.Audio;
import io.chordstream.features.spectrum.Stft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Bass pitch probability by PreFEst (Goto 2004), for the spectra of one track in turn.
 *
 * <p>The peaks of the low band are taken as a distribution over log frequency, and explained as a mixture of harmonic tone
 * models, one for each candidate fundamental. EM fits the weights, starting from the previous frame's. The shape of the
 * tone model is fixed, and its numbers were set on rendered bass lines, not taken from Goto's paper.
 */
final class Prefest {
    // Candidates run from 29 Hz to 262 Hz.
    private static final int LOWEST_MIDI = 22;
    private static final int PER_SEMITONE = 5;
    private static final int CANDIDATES = (60 - LOWEST_MIDI) * PER_SEMITONE + 1;

    private static final double[] HARMONIC_SHARES = {0.48, 0.24, 0.13, 0.08, 0.045, 0.025};
    private static final double HARMONIC_SPREAD_SEMITONES = 0.17;

    // The band-pass filter is flat up to here, and falls to nothing by there.
    private static final double PASS_HZ = 90;
    private static final double STOP_HZ = 420;

    private static final int ITERATIONS = 8;

    /** Of the starting weights, this share is even, or a new note could never grow from a weight of nothing. */
    private static final double EVEN_SHARE = 0.5;

    private static final double BIN_HZ = (double) Audio.SAMPLE_RATE / Stft.NOTE_WINDOW;

    /** A spectral peak: its share of the band, and the density of each tone model that could have made it. */
    private record Component(double mass, int[] candidates, double[] densities) {}

    private final double tuningHz;
    private double[] weights = even();

    Prefest(double tuningHz) {
        this.tuningHz = tuningHz;
    }

    /** For the next frame of {@link Stft#forNotes}: the probability of each pitch class. It is even in silence. */
    float[] next(float[] spectrum) {
        List<Component> components = components(spectrum);
        Arrays.setAll(weights, f -> (1 - EVEN_SHARE) * weights[f] + EVEN_SHARE / CANDIDATES);
        for (int i = 0; i < ITERATIONS && !components.isEmpty(); i++) {
            weights = improved(components);
        }
        float[] pitchClasses = new float[12];
        if (components.isEmpty()) {
            weights = even();
            Arrays.fill(pitchClasses, 1f / 12);
            return pitchClasses;
        }
        for (int f = 0; f < CANDIDATES; f++) {
            pitchClasses[(LOWEST_MIDI + (f + PER_SEMITONE / 2) / PER_SEMITONE) % 12] += (float) weights[f];
        }
        return pitchClasses;
    }

    /** One step of EM: each peak is shared out among the tone models in proportion to how well they explain it. */
    private double[] improved(List<Component> components) {
        double[] shares = new double[CANDIDATES];
        double total = 0;
        for (Component peak : components) {
            double explained = Double.MIN_NORMAL;
            for (int i = 0; i < peak.candidates.length; i++) {
                explained += weights[peak.candidates[i]] * peak.densities[i];
            }
            for (int i = 0; i < peak.candidates.length; i++) {
                double share = peak.mass * (weights[peak.candidates[i]] * peak.densities[i] / explained);
                shares[peak.candidates[i]] += share;
                total += share;
            }
        }
        for (int f = 0; f < CANDIDATES; f++) {
            shares[f] /= total;
        }
        return shares;
    }

    private List<Component> components(float[] spectrum) {
        List<Component> components = new ArrayList<>();
        for (int k = 1; k < STOP_HZ / BIN_HZ; k++) {
            if (spectrum[k] > spectrum[k - 1] && spectrum[k] >= spectrum[k + 1]) {
                double hz = BIN_HZ * Stft.peakBin(spectrum, k);
                Component peak = component(hz, spectrum[k] * bandPass(hz));
                if (peak.mass > 0 && peak.candidates.length > 0) {
                    components.add(peak);
                }
            }
        }
        return components;
    }

    private Component component(double hz, double mass) {
        int reach = (int) Math.ceil(2.5 * HARMONIC_SPREAD_SEMITONES * PER_SEMITONE);
        int[] candidates = new int[HARMONIC_SHARES.length * (2 * reach + 1)];
        double[] densities = new double[candidates.length];
        int count = 0;
        for (int h = 0; h < HARMONIC_SHARES.length; h++) {
            double midi = 69 + 12 * Math.log(hz / (h + 1) / tuningHz) / Math.log(2);
            double place = (midi - LOWEST_MIDI) * PER_SEMITONE;
            int nearest = (int) Math.round(place);
            for (int f = Math.max(0, nearest - reach); f <= Math.min(CANDIDATES - 1, nearest + reach); f++) {
                double z = (f - place) / PER_SEMITONE / HARMONIC_SPREAD_SEMITONES;
                candidates[count] = f;
                densities[count++] = HARMONIC_SHARES[h] * Math.exp(-z * z / 2);
            }
        }
        return new Component(mass, Arrays.copyOf(candidates, count), densities);
    }

    private static double bandPass(double hz) {
        double fallen = Math.log(hz / PASS_HZ) / Math.log(STOP_HZ / PASS_HZ);
        return fallen <= 0 ? 1 : Math.pow(Math.max(0, 1 - fallen), 2);
    }

    private static double[] even() {
        double[] weights = new double[CANDIDATES];
        Arrays.fill(weights, 1.0 / CANDIDATES);
        return weights;
    }
}

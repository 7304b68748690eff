package io.chordstream.recognisers.basssearch;

import io.chordstream.features.Chromagram;
import io.chordstream.recognisers.frames.Frames;
import io.chordstream.recognisers.frames.TonalityGate;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A track's features for each eighth note.
 *
 * @param bass the bass pitch probability of equation (2), by pitch class
 * @param chordPenalties from the {@link TonalityGate}
 */
record EighthNotes(double[] boundaries, float[][] chroma, float[][] bass, float[] chordPenalties) {
    /** An eighth note at 120 BPM, for where there are no beats, as in training. */
    static final double USUAL_SECONDS = 0.25;

    /** A longer gap between two beats is a pause. */
    private static final double LONGEST_BEAT_SECONDS = 1.4;

    private static final float NOT_TONAL_PENALTY = 9;

    static EighthNotes of(Chromagram chromagram, double[] beats) {
        double[] boundaries = boundaries(beats, chromagram.durationSeconds());
        int count = boundaries.length - 1;
        EighthNotes eighths = new EighthNotes(boundaries, new float[count][], new float[count][], new float[count]);
        float[] penalties = TonalityGate.chordPenalties(chromagram, NOT_TONAL_PENALTY);
        double[] edges = chromagram.boundaries();
        int first = 0;
        for (int t = 0; t < count; t++) {
            while (edges[first + 1] <= boundaries[t]) {
                first++;
            }
            float[] mean = new float[24];
            for (int frame = first; frame < chromagram.frames() && edges[frame] < boundaries[t + 1]; frame++) {
                double overlap = Math.min(edges[frame + 1], boundaries[t + 1]) - Math.max(edges[frame], boundaries[t]);
                float share = (float) (overlap / (boundaries[t + 1] - boundaries[t]));
                eighths.chordPenalties[t] += share * penalties[frame];
                for (int i = 0; i < mean.length; i++) {
                    mean[i] += share * chromagram.values()[frame][i];
                }
            }
            eighths.chroma[t] = Frames.scaled(mean, 12, 24);
            eighths.bass[t] = probabilities(Arrays.copyOf(mean, 12));
        }
        return eighths;
    }

    int count() {
        return chroma.length;
    }

    /** Halves each beat, and divides the rest of the track evenly. */
    private static double[] boundaries(double[] beats, double duration) {
        DoubleStream.Builder boundaries = DoubleStream.builder().add(0);
        double start = 0;
        for (double end : DoubleStream.concat(
                        Arrays.stream(beats).filter(beat -> beat > 0 && beat < duration), DoubleStream.of(duration))
                .toArray()) {
            boolean beat = start > 0 && end < duration && end - start <= LONGEST_BEAT_SECONDS;
            long parts = beat ? 2 : Math.max(1, Math.round((end - start) / USUAL_SECONDS));
            for (long part = 1; part <= parts && end > start; part++) {
                boundaries.add(part == parts ? end : start + (end - start) * part / parts);
            }
            start = Math.max(start, end);
        }
        return boundaries.build().toArray();
    }

    /** The bass half of any chromagram serves, once it sums to 1. */
    private static float[] probabilities(float[] salience) {
        float sum = 0;
        for (int i = 0; i < salience.length; i++) {
            salience[i] = Math.max(salience[i], 0) + 1e-6f;
            sum += salience[i];
        }
        for (int i = 0; i < salience.length; i++) {
            salience[i] /= sum;
        }
        return salience;
    }
}

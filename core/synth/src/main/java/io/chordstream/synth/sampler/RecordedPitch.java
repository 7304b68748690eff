package io.chordstream.synth.sampler;

import java.nio.ShortBuffer;

/** Finds how far from its name a recorded note sounds. A singer may be half a semitone off, and a file may be misnamed. */
final class RecordedPitch {
    private static final double REACH_SEMITONES = 1.2;
    private static final double STEP_SEMITONES = 0.04;

    /** The wave is compared with itself this many periods later, which is finer than one and still unambiguous. */
    private static final int PERIODS = 3;

    // After the attack, and over a few cycles of a vibrato.
    private static final double FROM_SECONDS = 0.1;
    private static final double SECONDS = 0.6;

    private RecordedPitch() {}

    /** In MIDI numbers. A recording that is too short to tell keeps its name. */
    static double near(int named, ShortBuffer samples, int rateHz) {
        int first = (int) (FROM_SECONDS * rateHz);
        double best = named;
        double least = Double.POSITIVE_INFINITY;
        for (double off = -REACH_SEMITONES; off <= REACH_SEMITONES; off += STEP_SEMITONES) {
            double lag = PERIODS * rateHz / (440 * Math.pow(2, (named + off - 69) / 12));
            int end = first + (int) (SECONDS * rateHz);
            if (end + lag + 1 >= samples.limit()) {
                return named;
            }
            double difference = difference(samples, first, end, lag);
            if (difference < least) {
                least = difference;
                best = named + off;
            }
        }
        return best;
    }

    private static double difference(ShortBuffer samples, int first, int end, double lag) {
        int whole = (int) lag;
        double fraction = lag - whole;
        double sum = 0;
        for (int i = first; i < end; i += 5) {
            double later = (1 - fraction) * samples.get(i + whole) + fraction * samples.get(i + whole + 1);
            sum += (samples.get(i) - later) * (samples.get(i) - later);
        }
        return sum;
    }
}

package io.chordstream.recognisers.metre;

import io.chordstream.features.Chromas;
import io.chordstream.features.FeatureSettings;
import io.chordstream.features.beats.BeatBands;
import io.chordstream.features.beats.BeatNetwork;
import io.chordstream.features.chroma.SortedTimes;
import io.chordstream.features.spectrum.Vectors;
import io.chordstream.kernels.Rows;
import io.chordstream.recognisers.markov.MaxPlus;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The beat network's opinion of a track, and the beats that it supports at any tempo. */
public final class BeatOdds {
    public static final FeatureSettings SETTINGS = Chromas.resolve(FeatureSettings.parse("beat-odds"));

    // The gaps between beats, in frames: from 235 to 46 BPM.
    private static final int SHORTEST_GAP = 11;
    private static final int LONGEST_GAP = 56;

    /** A listener may count at any of these multiples of the plainest gap. */
    private static final double[] LEVELS = {1, 2, 0.5, 1.5, 2 / 3.0, 3, 1 / 3.0, 4 / 3.0, 0.75};

    /** How far the gaps may stray while a tempo is on trial. */
    private static final double TRIAL_RATIO = 1.1;

    /** No frame counts for or against a beat by more than this. */
    private static final float SUREST = 4;

    /** What a beat gains besides its log odds, which were learned among ten times as many frames without one. */
    private static final float BIAS = 1.5f;

    /** The same when tempi are compared, where more would favour the faster. */
    private static final float TRIAL_BIAS = 0.2f;

    /** A beat is heard if it has this probability, and this share of the probability and of the rise of the upper-quartile beat. */
    private static final double LEAST_HEARD = 0.12;

    private static final double HEARD_SHARE = 0.25;

    /** The count carries on through a rest of up to four bars. */
    private static final int LONGEST_REST_BEATS = 16;

    private static final int LEAST_BEATS = 4;

    private final float[][] logOdds;
    private final float[] evidence;
    private final float[] probabilities;

    /** From the rows of the feature {@link #SETTINGS}. */
    public BeatOdds(float[][] logOdds) {
        this.logOdds = logOdds;
        evidence = Vectors.of(
                logOdds.length, t -> BIAS + Math.max(-SUREST, Math.min(SUREST, logOdds[t][BeatNetwork.BEAT])));
        probabilities = Vectors.of(logOdds.length, t -> 1 / (1 + Math.exp(-logOdds[t][BeatNetwork.BEAT])));
    }

    /** Beats at about one tempo, and how well the sound bears them out: the mean over the seconds of their log odds. */
    record Trial(double usualGap, double[] beats, double support) {
        private static final double SAME_BEAT_SECONDS = 0.05;

        /** The share of the slower one's beats that the faster has too. It is 1 for two levels of one metre. */
        double nestingWith(Trial other) {
            if (other.usualGap > usualGap) {
                return other.nestingWith(this);
            }
            return DoubleStream.of(beats)
                    .map(beat -> other.hasBeatAt(beat) ? 1 : 0)
                    .average()
                    .orElse(1);
        }

        private boolean hasBeatAt(double seconds) {
            return beats.length > 0
                    && Math.abs(beats[SortedTimes.nearest(beats, seconds)] - seconds) < SAME_BEAT_SECONDS;
        }
    }

    /** A trial for each tempo that could be counted. The best supported is first. */
    List<Trial> trials() {
        double plainest = plainestGap();
        return DoubleStream.of(LEVELS)
                .map(level -> level * plainest)
                .filter(gap -> gap >= SHORTEST_GAP && gap <= LONGEST_GAP)
                .mapToObj(this::trial)
                .sorted(Comparator.comparingDouble(trial -> -trial.support()))
                .toList();
    }

    /** The beats when the tempo is free to leave a trial's. There are none, or at least four. */
    double[] beatsAround(Trial trial) {
        return heard(BeatPath.through(evidence, trial.usualGap(), SHORTEST_GAP, LONGEST_GAP));
    }

    /** The mean probability of some beats. */
    public double clarity(double[] beats) {
        return DoubleStream.of(beats)
                .map(beat -> probabilities[frameAt(beat)])
                .average()
                .orElse(0);
    }

    /** For each beat, how far the log odds that it starts a bar are above those of one in four. */
    float[] accents(double[] beats) {
        return Vectors.of(beats.length, beat -> logOdds[frameAt(beats[beat])][BeatNetwork.DOWNBEAT] + Math.log(3));
    }

    private int frameAt(double seconds) {
        return (int) Math.min(logOdds.length - 1, Math.round(seconds / BeatBands.HOP_SECONDS));
    }

    private Trial trial(double gap) {
        int[] frames = BeatPath.through(evidence, gap, (int) (gap / TRIAL_RATIO), (int) Math.ceil(gap * TRIAL_RATIO));
        double support = IntStream.of(frames)
                .mapToDouble(t -> evidence[t] - BIAS + TRIAL_BIAS)
                .sum();
        return new Trial(gap, heard(frames), support / (evidence.length * BeatBands.HOP_SECONDS));
    }

    /** The highest peak of the autocorrelation of the probabilities. */
    private double plainestGap() {
        float[] shifted = new float[probabilities.length];
        float[] correlations = Vectors.of(LONGEST_GAP + 2, gap -> {
            Rows.shift(probabilities, gap, shifted);
            return gap < SHORTEST_GAP - 1 ? 0 : Vectors.dot(probabilities, shifted);
        });
        int gap = SHORTEST_GAP + MaxPlus.argMax(Arrays.copyOfRange(correlations, SHORTEST_GAP, LONGEST_GAP + 1));
        return Math.max(SHORTEST_GAP, Math.min(LONGEST_GAP, gap + peakOffset(correlations, gap)));
    }

    /** The times of the beats, but for those before the first that is heard, after the last, and in long rests. */
    private double[] heard(int[] frames) {
        double likely = Math.max(LEAST_HEARD, HEARD_SHARE * upperQuartile(frames, t -> probabilities[t]));
        double struck = HEARD_SHARE * upperQuartile(frames, this::riseNear);
        int[] heard = IntStream.range(0, frames.length)
                .filter(beat -> probabilities[frames[beat]] > likely && riseNear(frames[beat]) >= struck)
                .toArray();
        BitSet kept = new BitSet();
        for (int i = 1; i < heard.length; i++) {
            if (heard[i] - heard[i - 1] <= LONGEST_REST_BEATS) {
                kept.set(heard[i - 1], heard[i] + 1);
            }
        }
        return kept.cardinality() < LEAST_BEATS
                ? new double[0]
                : kept.stream()
                        .mapToDouble(beat ->
                                (frames[beat] + peakOffset(probabilities, frames[beat])) * BeatBands.HOP_SECONDS)
                        .toArray();
    }

    private static double upperQuartile(int[] frames, IntToDoubleFunction value) {
        return IntStream.of(frames).mapToDouble(value).sorted().toArray()[frames.length * 3 / 4];
    }

    /** The greatest within two frames. What sounds from the first frame on has risen there. */
    private double riseNear(int frame) {
        double rise = frame < 3 ? Double.MAX_VALUE : 0;
        for (int t = Math.max(0, frame - 2); t <= Math.min(logOdds.length - 1, frame + 2); t++) {
            rise = Math.max(rise, logOdds[t][BeatNetwork.RISE]);
        }
        return rise;
    }

    /** Where a parabola through a value and its neighbours peaks, within half a place. */
    private static double peakOffset(float[] values, int at) {
        if (at == 0 || at == values.length - 1) {
            return 0;
        }
        double curvature = values[at - 1] - 2 * values[at] + values[at + 1];
        return curvature < 0 ? Math.max(-0.5, Math.min(0.5, (values[at - 1] - values[at + 1]) / (2 * curvature))) : 0;
    }
}

package io.chordstream.recognisers.sections;

import io.chordstream.kernels.Rows;
import io.chordstream.recognisers.metre.BeatCell;
import io.chordstream.recognisers.metre.Planes;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What the section network sees of each bar. Most of it is about repeats: where they start and stop, how many there are,
 * and how much the bars before a bar line differ from those after it.
 */
public final class SectionCues {
    public static final int PLANES = 132;

    private static final int[] SCALES_BARS = {1, 2, 4, 8};
    private static final int[] LAGS_BARS = {-16, -12, -8, -4, -2, -1, 1, 2, 4, 8, 12, 16};

    /** Likeness above this starts to count as a repeat. */
    private static final float REPEAT = 0.5f;

    // What is gathered over all the other bars, at one scale.
    private static final int STARTING = 0;
    private static final int STOPPING = 1;
    private static final int CHANGING = 2;
    private static final int AHEAD_EARLIER = 3;
    private static final int BEHIND_EARLIER = 5;
    private static final int REPEATS_EARLIER = 7;
    private static final int GATHERED = 9;

    private final List<List<BeatCell>> bars;
    private final Planes planes;

    private SectionCues(List<List<BeatCell>> bars) {
        this.bars = bars;
        planes = new Planes(bars.size());
    }

    /** By plane and bar. Time grows with the square of the bars. */
    public static float[][] of(List<List<BeatCell>> bars) {
        return of(bars, Likeness.ofChroma(bars), Likeness.ofChords(bars));
    }

    static float[][] of(List<List<BeatCell>> bars, Likeness chroma, Likeness chords) {
        SectionCues cues = new SectionCues(bars);
        cues.addRepeats(chroma);
        cues.addRepeats(chords);
        cues.addPlace();
        cues.addSound();
        return cues.planes.rows();
    }

    private void addRepeats(Likeness likeness) {
        for (int scale : SCALES_BARS) {
            float[][] gathered = new float[bars.size()][];
            Arrays.setAll(gathered, bar -> gather(likeness, bar, scale));
            for (int cue = 0; cue < GATHERED; cue++) {
                int which = cue;
                planes.add(bar -> gathered[bar][which]);
            }
            planes.add(bar -> 2 * novelty(likeness, bar, scale));
        }
        for (int lag : LAGS_BARS) {
            planes.add(bar -> likeness.along(bar, bar + lag, 1));
        }
    }

    /** A cue that is named for the earlier bars is followed by the same for the later ones. */
    private static float[] gather(Likeness likeness, int bar, int scale) {
        float[] cues = new float[GATHERED];
        for (int other = 0; other < likeness.bars(); other++) {
            if (Math.abs(other - bar) >= Math.max(scale, 3)) {
                int later = other > bar ? 1 : 0;
                float ahead = likeness.along(bar, other, scale);
                float behind = likeness.along(bar - scale, other - scale, scale);
                float change = repeated(ahead) - repeated(behind);
                raise(cues, STARTING, change);
                raise(cues, STOPPING, -change);
                cues[CHANGING] += change * change;
                raise(cues, AHEAD_EARLIER + later, ahead);
                raise(cues, BEHIND_EARLIER + later, behind);
                cues[REPEATS_EARLIER + later] += repeated(ahead);
            }
        }
        for (int cue : new int[] {CHANGING, REPEATS_EARLIER, REPEATS_EARLIER + 1}) {
            cues[cue] = (float) Math.log(1 + cues[cue]) / 2;
        }
        return cues;
    }

    private static float repeated(float likeness) {
        return likeness > REPEAT ? (likeness - REPEAT) / (1 - REPEAT) : 0;
    }

    private static void raise(float[] cues, int cue, float value) {
        cues[cue] = value > cues[cue] ? value : cues[cue];
    }

    /** How much more the bars on either side are like their own side than like the other. */
    private static double novelty(Likeness likeness, int bar, int scale) {
        double sum = 0;
        for (int i = -scale; i < scale; i++) {
            for (int j = i + 1; j < scale; j++) {
                sum += ((i < 0) == (j < 0) ? 1 : -1) * likeness.along(bar + i, bar + j, 1);
            }
        }
        return sum / (2 * scale * scale);
    }

    private void addPlace() {
        int count = bars.size();
        planes.add(bar -> 1);
        planes.add(bar -> 2.0 * bar / count - 1);
        planes.add(bar -> Math.exp(-bar / 8.0));
        planes.add(bar -> Math.exp((bar - count) / 8.0));
        planes.add(bar -> 2
                * Math.log(bars.get(bar).stream().mapToDouble(BeatCell::seconds).sum() / 2));
        planes.add(bar -> bars.get(bar).size() / 2.0 - 2);
    }

    private void addSound() {
        planes.interval(bar -> first(bar).tonic(), bar -> first(bar).early().root());
        planes.flag(bar -> first(bar).early().minor());
        planes.flag(bar -> bar > 0 && first(bar).tonic() != first(bar - 1).tonic());
        planes.flag(
                bar -> bar > 0 && !first(bar).early().sameTriad(last(bar - 1).early()));
        planes.flag(bar -> !first(bar).early().sameTriad(last(bar).early()));
        planes.flag(bar -> last(bar).late().root() == (last(bar).tonic() + 7) % 12);
        planes.add(bar -> mean(bar, cell -> cell.early().root() < 0 ? 1 : 0));
        for (int from : new int[] {0, 12}) {
            planes.standardised(bar -> mean(bar, cell -> Rows.sum(Arrays.copyOfRange(cell.chroma(), from, from + 12))));
            planes.standardised(bar -> mean(bar, cell -> restlessness(cell, from)));
        }
    }

    /** How much the chroma moves within a beat, as it does under a singer. */
    private static double restlessness(BeatCell cell, int from) {
        float[][] quarters = cell.quarters();
        double moved = 0;
        for (int quarter = 1; quarter < quarters.length; quarter++) {
            for (int i = from; i < from + 12; i++) {
                moved += Math.abs(quarters[quarter][i] - quarters[quarter - 1][i]);
            }
        }
        return moved;
    }

    private double mean(int bar, ToDoubleFunction<BeatCell> value) {
        return bars.get(bar).stream().mapToDouble(value).average().orElseThrow();
    }

    private BeatCell first(int bar) {
        return bars.get(bar).get(0);
    }

    private BeatCell last(int bar) {
        return bars.get(bar).get(bars.get(bar).size() - 1);
    }
}

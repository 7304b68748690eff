package io.chordstream.recognisers.basssearch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The hypothesis search of section 3.7, within one key. At each eighth note, the hypotheses that ended one to eight eighth
 * notes before are expanded by every chord, and the most reliable are kept.
 *
 * @param progressions weighted log bigrams by previous chord and chord, and a last row for the first chord
 */
record BeamSearch(int width, Update update, float[][] progressions) {
    static final int LONGEST_INTERVAL = 8;

    /** Chords and boundaries from the start of the track up to the eighth note {@code end}. */
    record Hypothesis(@Nullable Hypothesis earlier, int chord, int end, int intervals, double total, double rank) {
        /** From the first interval to this one. */
        List<Hypothesis> inOrder() {
            Deque<Hypothesis> order = new ArrayDeque<>();
            for (Hypothesis at = this; at != null && at.intervals > 0; at = at.earlier) {
                order.addFirst(at);
            }
            return List.copyOf(order);
        }
    }

    /** The most reliable hypothesis of the whole track. */
    Hypothesis run(Intervals intervals) {
        List<List<Hypothesis>> recentBeams = new ArrayList<>();
        recentBeams.add(List.of(new Hypothesis(null, progressions.length - 1, 0, 0, 0, 0)));
        for (int end = 1; end <= intervals.eighths(); end++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Decoding was interrupted");
            }
            PriorityQueue<Hypothesis> beam = new PriorityQueue<>(Comparator.comparingDouble(Hypothesis::rank));
            for (List<Hypothesis> earlierBeam : recentBeams) {
                float[] heard = intervals.reliabilities(earlierBeam.get(0).end, end);
                for (Hypothesis earlier : earlierBeam) {
                    expand(earlier, heard, end, beam);
                }
            }
            recentBeams.add(
                    0, beam.stream().sorted(beam.comparator().reversed()).toList());
            if (recentBeams.size() > LONGEST_INTERVAL) {
                recentBeams.remove(LONGEST_INTERVAL);
            }
        }
        return recentBeams.get(0).get(0);
    }

    /** A hypothesis that would be pruned at once is never made. */
    private void expand(Hypothesis earlier, float[] heard, int end, PriorityQueue<Hypothesis> beam) {
        float[] bigrams = progressions[earlier.chord];
        double rankSoFar = update.rank(earlier.total, earlier.intervals, 0);
        double toBeat = toBeat(beam);
        for (int chord = 0; chord < heard.length; chord++) {
            double gain = update.gain(heard[chord], bigrams[chord], end - earlier.end);
            if (rankSoFar + gain > toBeat) {
                beam.add(new Hypothesis(
                        earlier, chord, end, earlier.intervals + 1, earlier.total + gain, rankSoFar + gain));
                if (beam.size() > width) {
                    beam.remove();
                }
                toBeat = toBeat(beam);
            }
        }
    }

    private double toBeat(PriorityQueue<Hypothesis> beam) {
        return beam.size() < width ? Double.NEGATIVE_INFINITY : beam.element().rank;
    }
}

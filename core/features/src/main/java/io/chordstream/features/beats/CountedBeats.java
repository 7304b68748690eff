package io.chordstream.features.beats;

import java.util.stream.IntStream;

/**
 * Beats with their places in the bar.
 *
 * @param positions for each beat, 1 if it starts a bar, 2 if it is the next, and so on
 */
public record CountedBeats(double[] seconds, int[] positions) {
    /** Beats whose bars are not known. Their positions are 0. */
    public static CountedBeats unbarred(double[] seconds) {
        return new CountedBeats(seconds, new int[seconds.length]);
    }

    public int count() {
        return seconds.length;
    }

    /** The indices of the beats that start a bar. */
    public int[] downbeats() {
        return IntStream.range(0, count()).filter(beat -> positions[beat] == 1).toArray();
    }

    public double[] downbeatSeconds() {
        return IntStream.of(downbeats()).mapToDouble(beat -> seconds[beat]).toArray();
    }

    public double tempoBpm() {
        return new Pulse(seconds).tempoBpm();
    }

    /** The median number of beats in a whole bar, or 0 if there is none. */
    public int beatsPerBar() {
        int[] starts = downbeats();
        int[] lengths = IntStream.range(1, starts.length)
                .map(bar -> starts[bar] - starts[bar - 1])
                .sorted()
                .toArray();
        return lengths.length == 0 ? 0 : lengths[lengths.length / 2];
    }
}

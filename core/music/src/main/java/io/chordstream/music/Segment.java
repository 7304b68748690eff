package io.chordstream.music;

/** A label that holds from {@code start} up to, but not including, {@code end}, in seconds. */
public record Segment<T>(double start, double end, T label) {
    public Segment {
        if (!(start >= 0 && end > start && Double.isFinite(end))) {
            throw new IllegalArgumentException("A segment cannot run from " + start + " to " + end);
        }
    }

    public double durationSeconds() {
        return end - start;
    }
}

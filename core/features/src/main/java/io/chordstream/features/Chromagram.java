package io.chordstream.features;

import io.chordstream.features.chroma.SortedTimes;

/**
 * A track's feature vectors, in frames that tile it from 0 to its end.
 *
 * @param settings how the values were computed; {@link Chromas#layout} says what the columns are
 * @param boundaries frame t covers {@code boundaries[t]} to {@code boundaries[t + 1]} seconds
 * @param values a row for each frame
 * @param tonality for each frame, from 0 to 1, whether sustained, pitched, in-tune notes sound in and around it,
 *     whatever the level of the track. Under 0.5 there is surely no chord, which normalised chroma cannot show.
 */
public record Chromagram(FeatureSettings settings, double[] boundaries, float[][] values, float[] tonality) {
    public Chromagram {
        if (values.length == 0 || boundaries.length != values.length + 1 || tonality.length != values.length) {
            throw new IllegalArgumentException("%d frames do not fit %d boundaries and %d tonality values"
                    .formatted(values.length, boundaries.length, tonality.length));
        }
        if (boundaries[0] != 0) {
            throw new IllegalArgumentException("The first frame starts at " + boundaries[0] + " s, not at 0");
        }
        for (int t = 0; t < values.length; t++) {
            if (!(boundaries[t + 1] > boundaries[t]) || values[t].length != values[0].length) {
                throw new IllegalArgumentException("Frame " + t + " has no length, or differs in width from the first");
            }
        }
    }

    public int frames() {
        return values.length;
    }

    public int dimensions() {
        return values[0].length;
    }

    public double centreSeconds(int frame) {
        return (boundaries[frame] + boundaries[frame + 1]) / 2;
    }

    /** The frame that covers a time; the first before the start, and the last after the end. */
    public int frameAt(double seconds) {
        return SortedTimes.spanAt(boundaries, seconds);
    }

    public double durationSeconds() {
        return boundaries[values.length];
    }
}

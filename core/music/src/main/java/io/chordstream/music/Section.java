package io.chordstream.music;

import java.util.Locale;
import java.util.Optional;

/**
 * A part of a song, from one bar line to another.
 *
 * @param letter {@code A}, {@code B} and so on, in order of first appearance. Repeats share one.
 * @param name {@code intro}, {@code verse}, {@code chorus}, {@code bridge}, {@code solo} or {@code outro}, where the model is sure
 */
public record Section(double start, double end, String letter, Optional<String> name) {
    public Section {
        if (!(start >= 0 && end > start)) {
            throw new IllegalArgumentException("A section cannot run from " + start + " to " + end + " s");
        }
    }

    /** Its heading in a chart: {@code B: Chorus}, or the letter alone. */
    public String title() {
        return letter
                + name.filter(word -> !word.isEmpty())
                        .map(word -> ": " + word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                        .orElse("");
    }
}

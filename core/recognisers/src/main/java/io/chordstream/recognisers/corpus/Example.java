package io.chordstream.recognisers.corpus;

import io.chordstream.features.Chromagram;
import java.util.List;

/**
 * A track's chromagram with its timed labels. Frames past the end of the labels teach nothing.
 *
 * @param extras the track's other features, for a model that hears several
 */
public record Example(String id, Chromagram chromagram, Progression labels, List<Chromagram> extras) {
    public Example {
        extras = List.copyOf(extras);
    }

    public Example(String id, Chromagram chromagram, Progression labels) {
        this(id, chromagram, labels, List.of());
    }
}

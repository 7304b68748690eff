package io.chordstream.recognisers.corpus;

import java.util.List;

/**
 * All that one training run learns from.
 *
 * @param progressions annotations with no audio, which teach only how chords and keys follow each other
 */
public record Corpus(List<Example> examples, List<Progression> progressions) {
    public Corpus {
        examples = List.copyOf(examples);
        progressions = List.copyOf(progressions);
    }

    public static Corpus of(List<Example> examples) {
        return new Corpus(examples, List.of());
    }
}

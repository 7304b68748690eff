package io.chordstream.recognisers.corpus;

import io.chordstream.features.Chromagram;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that one training run learns from.
 *
 * @param untimed only for a recogniser that learns from sheets itself
 * @param progressions annotations with no audio, which teach only how chords and keys follow each other
 */
public record Corpus(List<Example> examples, List<UntimedExample> untimed, List<Progression> progressions) {
    public Corpus {
        examples = List.copyOf(examples);
        untimed = List.copyOf(untimed);
        progressions = List.copyOf(progressions);
    }

    public Corpus(List<Example> examples, List<Progression> progressions) {
        this(examples, List.of(), progressions);
    }

    public static Corpus of(List<Example> examples) {
        return new Corpus(examples, List.of());
    }

    /** Of the timed examples, then of the untimed ones. */
    public Stream<Chromagram> chromagrams() {
        return Stream.concat(
                examples.stream().map(Example::chromagram), untimed.stream().map(UntimedExample::chromagram));
    }
}

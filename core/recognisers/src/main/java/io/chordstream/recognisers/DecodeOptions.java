package io.chordstream.recognisers;

import io.chordstream.music.Vocabulary;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What one analysis does differently from its model's own settings. Immutable. */
public final class DecodeOptions {
    public static final DecodeOptions DEFAULT = new DecodeOptions(Optional.empty(), Map.of());

    private final Optional<Vocabulary> vocabulary;
    private final Map<String, String> options;

    private DecodeOptions(Optional<Vocabulary> vocabulary, Map<String, String> options) {
        this.vocabulary = vocabulary;
        this.options = options;
    }

    /** Decodes within a vocabulary. A model never writes chords from outside its own. */
    public DecodeOptions withVocabulary(Vocabulary newVocabulary) {
        return new DecodeOptions(Optional.of(newVocabulary), options);
    }

    /** Sets one of the recogniser's decoding options, such as {@code cac} to {@code off}. */
    public DecodeOptions with(String option, String value) {
        Map<String, String> changed = new TreeMap<>(options);
        changed.put(option, value);
        return new DecodeOptions(vocabulary, changed);
    }

    Optional<Vocabulary> vocabulary() {
        return vocabulary;
    }

    Map<String, String> options() {
        return options;
    }
}

package io.chordstream.recognisers.corpus;

import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Timeline;
import java.util.Optional;

/** A track's annotated chords and keys. Its bass notes are those of the chords. */
public record Progression(Timeline<Chord> chords, Timeline<Key> keys) {
    /** For a track with no key annotation: the key is inferred from the chords. */
    public static Progression of(Timeline<Chord> chords) {
        return new Progression(chords, Timeline.constant(KeyInference.mainKey(chords), chords.durationSeconds()));
    }

    /** Infers the key unless the annotation names one. */
    public static Progression of(Timeline<Chord> chords, Optional<Timeline<Key>> keys) {
        return keys.filter(Progression::namesAKey)
                .map(annotated -> new Progression(chords, annotated))
                .orElseGet(() -> of(chords));
    }

    private static boolean namesAKey(Timeline<Key> keys) {
        return keys.segments().stream().anyMatch(segment -> segment.label() instanceof Key.Tonal);
    }
}

package io.chordstream.recognisers.corpus;

import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Timeline;

/** A track's annotated chords and keys. Its bass notes are those of the chords. */
public record Progression(Timeline<Chord> chords, Timeline<Key> keys) {
    /** For a track with no key annotation: the key is inferred from the chords. */
    public static Progression of(Timeline<Chord> chords) {
        return new Progression(chords, Timeline.constant(KeyInference.mainKey(chords), chords.durationSeconds()));
    }
}

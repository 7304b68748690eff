package io.chordstream.apiservice.index;

import io.chordstream.streams.AnnotationChange;
import java.util.Set;

/** What a track has at most one of. */
public enum Slot {
    AUDIO,
    FEATURES,
    RESULT,
    /** Of the audio, or of its features. */
    FAILURE,
    /** Any other failure about the track, such as a refused annotation. */
    REMARK,
    CHORDS,
    KEYS,
    BASS,
    SHEET,
    /** It keeps an annotated track's features and files after the other topics have dropped theirs. */
    CORPUS;

    /** Those whose value is copied into the index. The others are large, or fit in their {@link Sighting}. */
    static final Set<Slot> COPIED = Set.of(RESULT, CHORDS, KEYS, BASS, SHEET, CORPUS);

    static Slot of(AnnotationChange.Part part) {
        return valueOf(part.name());
    }

    /** Whether a record takes the place of the one that is held. A record replaces itself. */
    boolean replaces(Sighting incoming, Sighting held) {
        return (this == FEATURES || this == RESULT || this == FAILURE)
                ? Sighting.BY_CAUSE.compare(incoming, held) >= 0
                : incoming.position().replaces(held.position());
    }
}

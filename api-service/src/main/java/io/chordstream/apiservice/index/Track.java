package io.chordstream.apiservice.index;

import io.chordstream.events.Digests;
import io.chordstream.streams.AnnotationChange;
import io.chordstream.streams.CorpusEntry;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A track's card with the values that belong to it, as they were at one moment. */
public record Track(String id, Card card, Map<Slot, byte[]> values) {
    /** The result document, unless the topic has dropped it. */
    public Optional<byte[]> result() {
        return Optional.ofNullable(values.get(Slot.RESULT));
    }

    /** The file that gives one part of the annotation, as it was published. */
    public Optional<CorpusEntry.Annotation> annotation(AnnotationChange.Part part) {
        Optional<Sighting> latest = card.get(Slot.of(part));
        if (latest.isEmpty()) {
            return Optional.ofNullable(values.get(Slot.CORPUS))
                    .map(entry -> CorpusEntry.read(entry).annotations().get(part));
        }
        Optional<String> kind = latest.map(record -> record.facts().path("kind").textValue());
        return Optional.ofNullable(values.get(Slot.of(part))).map(file -> new CorpusEntry.Annotation(file, kind));
    }

    /** Changes with any part of the annotation, and is the same on every replica. A track with none has none. */
    public Optional<String> revision() {
        String[] parts = Stream.of(AnnotationChange.Part.values())
                .flatMap(
                        part -> annotation(part).map(held -> part + "=" + UUID.nameUUIDFromBytes(held.file())).stream())
                .toArray(String[]::new);
        return parts.length == 0 ? Optional.empty() : Optional.of(Digests.of(parts));
    }
}

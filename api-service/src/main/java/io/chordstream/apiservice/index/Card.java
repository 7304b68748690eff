package io.chordstream.apiservice.index;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The latest records about one track.
 *
 * @param scores by reference and system
 */
public record Card(Map<Slot, Sighting> slots, Map<String, Sighting> scores) {
    /** What has become of a track's latest audio. */
    public enum Status {
        /** The pipeline has no recording under this id, though it may have an annotation. */
        UNKNOWN,
        PENDING,
        DONE,
        FAILED
    }

    static Card blank() {
        return new Card(new HashMap<>(), new HashMap<>());
    }

    public Optional<Sighting> get(Slot slot) {
        return Optional.ofNullable(slots.get(slot));
    }

    public Status status() {
        Optional<Sighting> outcome = outcome();
        boolean isAnswered = get(Slot.AUDIO).stream()
                .allMatch(audio -> outcome.filter(event -> Sighting.BY_CAUSE.compare(event, audio) >= 0
                                || event.origin().equals(audio.origin()))
                        .isPresent());
        if (!isAnswered) {
            return Status.PENDING;
        }
        if (outcome.isEmpty()) {
            return slots.containsKey(Slot.CORPUS) ? Status.DONE : Status.UNKNOWN;
        }
        return outcome.equals(get(Slot.RESULT)) ? Status.DONE : Status.FAILED;
    }

    /** Whether it has timed chords or a sheet from a person. */
    public boolean hasAnnotation() {
        List<Sighting> parts = latestOf(Slot.CHORDS, Slot.SHEET).toList();
        return parts.isEmpty() ? slots.containsKey(Slot.CORPUS) : parts.stream().anyMatch(Sighting::hasValue);
    }

    /** A failure that is about the annotation as it stands. */
    public Optional<Sighting> remark() {
        return get(Slot.REMARK)
                .filter(remark -> latestOf(Slot.CHORDS, Slot.SHEET, Slot.KEYS, Slot.AUDIO)
                        .allMatch(change -> change.millis() <= remark.millis()));
    }

    public Instant updated() {
        return Instant.ofEpochMilli(
                slots.values().stream().mapToLong(Sighting::millis).max().orElse(0));
    }

    void removeIf(Predicate<Sighting> isGone) {
        slots.values().removeIf(isGone);
        scores.values().removeIf(isGone);
    }

    Stream<Sighting> sightings() {
        return Stream.concat(slots.values().stream(), scores.values().stream());
    }

    private Optional<Sighting> outcome() {
        return latestOf(Slot.RESULT, Slot.FAILURE).max(Sighting.BY_CAUSE);
    }

    private Stream<Sighting> latestOf(Slot... some) {
        return Stream.of(some).flatMap(slot -> get(slot).stream());
    }
}

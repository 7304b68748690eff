package io.chordstream.evalservice;

import io.chordstream.music.format.AnnotationFile;
import io.chordstream.music.format.TimedAnnotation;
import io.chordstream.streams.AnnotationChange;
import io.chordstream.streams.AnnotationChange.Part;
import io.chordstream.streams.Position;
import io.chordstream.streams.Slots;
import io.chordstream.streams.Sweep;
import io.chordstream.streams.TrackIndex;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;

/**
 * All that is known of one track. Each part has its own key in the store, so a change rewrites only itself. A {@code put}
 * method returns false if the store already held something newer.
 */
final class Dossier {
    static final String STORE = "dossiers";

    private static final String ANNOTATION = "annotation";
    private static final String ESTIMATE = "estimate";
    private static final String SHEET = "sheet";

    /** An earlier release kept every track's features here. They serve until they expire. */
    private static final String CHROMAGRAM = "chromagram";

    private static final String TIMED_SHEET = "timed-sheet";

    private final Slots store;
    private final String track;

    Dossier(Slots store, String track) {
        this.store = store;
        this.track = track;
    }

    /** Drops what the topics no longer hold, unless it is a reference or is held against one. */
    static void sweep(Slots store, Bytes key, byte[] value, Sweep.Clock clock) {
        Held held = Held.read(value);
        if (!clock.hasExpired(held.position().timestampMillis())) {
            return;
        }
        List<String> fields = StoreFormat.fields(key);
        boolean isNeeded = held.content().isPresent()
                && switch (fields.get(1)) {
                    case ANNOTATION, SHEET, TIMED_SHEET -> true;
                    case ESTIMATE -> new Dossier(store, fields.get(0)).hasReference();
                    default -> false;
                };
        if (!isNeeded) {
            store.delete(key);
        }
    }

    /**
     * Deletes all that was published up to a request to forget, and returns the systems whose scores that may change. Their
     * names are noted first, so that the request gives the same again after a crash.
     */
    List<String> forget(Position request) {
        Bytes note = StoreFormat.anonymousKey(track);
        Stream<String> noted =
                get(note).flatMap(Held::content).stream().flatMap(names -> Stream.of(Json.read(names, String[].class)));
        List<String> systems =
                Stream.concat(noted, systems().stream()).distinct().sorted().toList();
        if (!systems.isEmpty()) {
            store.put(note, new Held(request, Optional.of(Json.bytes(systems))).toBytes());
        }
        store.under(StoreFormat.key(track)).stream()
                .filter(part -> Held.read(part.value).position().timestampMillis() <= request.timestampMillis())
                .forEach(part -> store.delete(part.key));
        return systems;
    }

    boolean putAnnotation(AnnotationChange change, Position position) {
        return putLabels(change, position, StoreFormat.key(track, ANNOTATION));
    }

    boolean putEstimate(String system, AnnotationChange change, Position position) {
        return putLabels(change, position, StoreFormat.key(track, ESTIMATE, system));
    }

    boolean putSheet(Held file) {
        return put(StoreFormat.key(track, SHEET), file);
    }

    void dropStoredChromagram() {
        store.delete(StoreFormat.key(track, CHROMAGRAM));
    }

    /** It follows from the sheet and the chromagram, so the position of either does not order it. */
    void setSheetOutcome(Optional<SheetOutcome> outcome, Position cause) {
        Bytes key = StoreFormat.key(track, TIMED_SHEET);
        outcome.ifPresentOrElse(
                present -> store.put(key, new Held(cause, Optional.of(Json.bytes(present))).toBytes()),
                () -> store.delete(key));
    }

    Optional<TimedAnnotation> annotation() {
        return labels(StoreFormat.key(track, ANNOTATION));
    }

    Optional<TimedAnnotation> estimate(String system) {
        return labels(StoreFormat.key(track, ESTIMATE, system));
    }

    Optional<byte[]> sheet() {
        return get(StoreFormat.key(track, SHEET)).flatMap(Held::content);
    }

    Stream<TrackIndex.Features> storedChromagram() {
        return get(StoreFormat.key(track, CHROMAGRAM)).stream()
                .flatMap(held -> held.content().stream()
                        .map(record ->
                                new TrackIndex.Features(record, held.position().timestampMillis())));
    }

    Optional<SheetOutcome> sheetOutcome() {
        return get(StoreFormat.key(track, TIMED_SHEET))
                .flatMap(Held::content)
                .map(stored -> Json.read(stored, SheetOutcome.class));
    }

    /** Every system that has ever given an estimate. */
    List<String> systems() {
        return store.under(StoreFormat.key(track, ESTIMATE)).stream()
                .map(part -> StoreFormat.fields(part.key).get(2))
                .distinct()
                .toList();
    }

    private boolean hasReference() {
        return sheet().isPresent()
                || store.under(StoreFormat.key(track, ANNOTATION)).stream()
                        .anyMatch(part -> Held.read(part.value).content().isPresent());
    }

    private boolean putLabels(AnnotationChange change, Position position, Bytes owner) {
        boolean changed = false;
        for (Part part : change.parts()) {
            if (part != Part.SHEET) {
                Optional<byte[]> content = change.file().map(file -> labelsIn(file, part));
                changed |=
                        put(StoreFormat.key(owner, part.name().toLowerCase(Locale.ROOT)), new Held(position, content));
            }
        }
        return changed;
    }

    private static byte[] labelsIn(AnnotationFile file, Part part) {
        return Json.bytes(Labels.of((TimedAnnotation) file, part));
    }

    private Optional<TimedAnnotation> labels(Bytes owner) {
        List<Labels> parts = store.under(owner).stream()
                .flatMap(part -> Held.read(part.value).content().stream())
                .map(stored -> Json.read(stored, Labels.class))
                .toList();
        return parts.isEmpty() ? Optional.empty() : Optional.of(Labels.combine(parts));
    }

    private boolean put(Bytes key, Held incoming) {
        boolean isNewest = get(key).map(held -> incoming.position().replaces(held.position()))
                .orElse(true);
        if (isNewest) {
            store.put(key, incoming.toBytes());
        }
        return isNewest;
    }

    private Optional<Held> get(Bytes key) {
        return store.get(key).map(Held::read);
    }
}

package io.chordstream.evalservice;

import com.fasterxml.jackson.databind.JsonNode;
import io.chordstream.music.format.AnnotationFile;
import io.chordstream.music.format.TimedAnnotation;
import io.chordstream.streams.AnnotationChange;
import io.chordstream.streams.AnnotationChange.Part;
import io.chordstream.streams.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * All that is known of one track. Each part has its own key in the store, so a change rewrites only itself. A {@code put}
 * method returns false if the store already held something newer.
 */
final class Dossier {
    static final String STORE = "dossiers";

    private static final String ANNOTATION = "annotation";
    private static final String ESTIMATE = "estimate";
    private static final String SHEET = "sheet";
    private static final String CHROMAGRAM = "chromagram";
    private static final String TIMED_SHEET = "timed-sheet";

    private final KeyValueStore<Bytes, byte[]> store;
    private final String track;

    Dossier(KeyValueStore<Bytes, byte[]> store, String track) {
        this.store = store;
        this.track = track;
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

    boolean putChromagram(Held record) {
        return put(StoreFormat.key(track, CHROMAGRAM), record);
    }

    /** It follows from the sheet and the chromagram, so the position of either does not order it. */
    void setTimedSheet(Optional<TimedSheet> timed, Position cause) {
        store.put(StoreFormat.key(track, TIMED_SHEET), new Held(cause, timed.map(TimedSheet::toBytes)).toBytes());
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

    Optional<byte[]> chromagram() {
        return get(StoreFormat.key(track, CHROMAGRAM)).flatMap(Held::content);
    }

    Optional<TimedSheet> timedSheet() {
        return get(StoreFormat.key(track, TIMED_SHEET)).flatMap(Held::content).map(TimedSheet::read);
    }

    /** Every system that has ever given an estimate. */
    List<String> systems() {
        return scan(StoreFormat.key(track, ESTIMATE)).stream()
                .map(part -> StoreFormat.fields(part.key).get(2))
                .distinct()
                .toList();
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
        return Json.bytes(Labels.write((TimedAnnotation) file, part));
    }

    private Optional<TimedAnnotation> labels(Bytes owner) {
        List<JsonNode> parts = scan(owner).stream()
                .flatMap(part -> Held.read(part.value).content().stream())
                .map(Json::read)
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
        return Optional.ofNullable(store.get(key)).map(Held::read);
    }

    private List<KeyValue<Bytes, byte[]>> scan(Bytes prefix) {
        List<KeyValue<Bytes, byte[]>> found = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> parts = store.prefixScan(prefix, new BytesSerializer())) {
            parts.forEachRemaining(found::add);
        }
        return found;
    }
}

package io.chordstream.apiservice.index;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.events.Extent;
import io.chordstream.events.Origin;
import io.chordstream.events.Payload;
import io.chordstream.events.Request;
import io.chordstream.streams.Position;
import java.util.Comparator;

/**
 * Where and when a record was seen.
 *
 * @param size of its value, or -1 for a tombstone
 * @param facts the little of it that a list of tracks shows
 */
public record Sighting(Extent extent, long size, long millis, Origin origin, long originMillis, ObjectNode facts) {
    /** Audio that was sent later counts, even if earlier audio took longer. */
    static final Comparator<Sighting> BY_CAUSE = Comparator.comparingLong(Sighting::originMillis)
            .thenComparingLong(each -> each.origin().offset())
            .thenComparingLong(Sighting::millis);

    static Sighting of(Request record) {
        return new Sighting(
                record.payload().orElse(null) instanceof Payload.Remote parts
                        ? parts.extent()
                        : Extent.of(record.place()),
                record.payload().map(Payload::size).orElse(-1L),
                record.timestampMillis(),
                record.origin(),
                record.originMillis(),
                JsonNodeFactory.instance.objectNode());
    }

    Position position() {
        return new Position(extent.partition(), extent.first(), millis);
    }

    boolean hasValue() {
        return size >= 0;
    }
}

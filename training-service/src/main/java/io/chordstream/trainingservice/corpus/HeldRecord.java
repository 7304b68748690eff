package io.chordstream.trainingservice.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.events.EventHeaders;
import io.chordstream.events.Origin;
import io.chordstream.events.Payload;
import io.chordstream.events.Request;
import io.chordstream.streams.Arrival;
import io.chordstream.streams.CorpusEntry;
import io.chordstream.streams.Fields;
import io.chordstream.streams.Position;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * The latest record of one kind for a track, as the join keeps it. A tombstone is kept too, so that an older record from
 * another partition cannot undo it.
 */
record HeldRecord(Position position, Map<String, String> headers, Optional<byte[]> value) {
    private static final String MAGIC = "CSHR";

    /** Enough to read the record again, and to report it days later as if it had just come. */
    private static final List<String> KEPT_HEADERS =
            List.of(EventHeaders.KIND, EventHeaders.CORRELATION_ID, "traceparent", "tracestate");

    static HeldRecord of(Arrival arrival, Optional<byte[]> value) {
        Map<String, String> headers = new TreeMap<>();
        KEPT_HEADERS.forEach(name -> arrival.request().header(name).ifPresent(text -> headers.put(name, text)));
        return new HeldRecord(arrival.position(), headers, value);
    }

    static HeldRecord read(byte[] stored) {
        Fields fields = Fields.read(MAGIC, stored);
        ByteBuffer place = ByteBuffer.wrap(fields.bytes("position")
                .filter(bytes -> bytes.length == Integer.BYTES + 2 * Long.BYTES)
                .orElseThrow(() -> Fields.refusal("it has no position")));
        Map<String, String> headers = new TreeMap<>();
        KEPT_HEADERS.forEach(name -> fields.text(name).ifPresent(text -> headers.put(name, text)));
        return new HeldRecord(
                new Position(place.getInt(), place.getLong(), place.getLong()), headers, fields.bytes("value"));
    }

    byte[] toBytes() {
        Fields fields = Fields.empty();
        ByteBuffer place = ByteBuffer.allocate(Integer.BYTES + 2 * Long.BYTES)
                .putInt(position.partition())
                .putLong(position.offset())
                .putLong(position.timestampMillis());
        fields.put("position", place.array());
        headers.forEach(fields::put);
        value.ifPresent(bytes -> fields.put("value", bytes));
        return fields.write(MAGIC);
    }

    CorpusEntry.Annotation asAnnotation() {
        return new CorpusEntry.Annotation(value.orElseThrow(), Optional.ofNullable(headers.get(EventHeaders.KIND)));
    }

    /** The record as the cause of an event. */
    Request asRequest(String topic, String track) {
        Headers kept = new RecordHeaders();
        headers.forEach((name, text) -> kept.add(name, text.getBytes(UTF_8)));
        Origin place = new Origin(topic, position.partition(), position.offset());
        return Request.first(
                place, position.timestampMillis(), track.getBytes(UTF_8), kept, value.map(Payload.Inline::new));
    }
}

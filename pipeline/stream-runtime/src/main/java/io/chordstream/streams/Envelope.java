package io.chordstream.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.Topics;
import java.util.Locale;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Carries a record's place in its topic across a repartition topic, in a header. Key and value stay as they are. */
final class Envelope {
    /** The name holds the format's version. The value is {@code suffix/partition/offset}. */
    private static final String HEADER = "chordstream-source-1";

    private Envelope() {}

    static Record<byte[], byte[]> seal(Record<byte[], byte[]> record, Topic topic, RecordMetadata source) {
        String place = topic.suffix() + "/" + source.partition() + "/" + source.offset();
        Headers headers =
                new RecordHeaders(record.headers().toArray()).remove(HEADER).add(HEADER, place.getBytes(UTF_8));
        return record.withHeaders(headers);
    }

    static Arrival open(Record<byte[], byte[]> marked, Topics topics) {
        String[] place = new String(marked.headers().lastHeader(HEADER).value(), UTF_8).split("/");
        Topic topic = Topic.valueOf(place[0].toUpperCase(Locale.ROOT));
        Position position = new Position(Integer.parseInt(place[1]), Long.parseLong(place[2]), marked.timestamp());
        ConsumerRecord<byte[], byte[]> original = new ConsumerRecord<>(
                topics.name(topic),
                position.partition(),
                position.offset(),
                position.timestampMillis(),
                TimestampType.CREATE_TIME,
                ConsumerRecord.NULL_SIZE,
                ConsumerRecord.NULL_SIZE,
                marked.key(),
                marked.value(),
                marked.headers(),
                Optional.empty());
        return new Arrival(topic, position, isFromUsers(topic) ? Request.first(original) : Request.following(original));
    }

    static boolean isFromUsers(Topic topic) {
        return topic != Topic.CHROMAGRAMS && topic != Topic.CHORDS;
    }
}

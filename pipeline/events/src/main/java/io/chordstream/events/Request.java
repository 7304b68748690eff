package io.chordstream.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.music.BadInputException;
import io.chordstream.music.Vocabulary;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;

/** A record that a service has taken. Nothing in it is trusted: each accessor refuses what it cannot use. */
public final class Request {
    private static final int MAX_KEY_BYTES = 1024;

    private final ConsumerRecord<byte[], byte[]> record;
    private final Origin origin;

    private Request(ConsumerRecord<byte[], byte[]> record, Optional<Origin> earlier) {
        this.record = record;
        this.origin = earlier.orElseGet(() -> new Origin(record.topic(), record.partition(), record.offset()));
    }

    /** A user's record, which begins a chain. */
    public static Request first(ConsumerRecord<byte[], byte[]> record) {
        return new Request(record, Optional.empty());
    }

    /** Another service's event. It keeps its origin, so that its duplicates cause identical events. */
    public static Request following(ConsumerRecord<byte[], byte[]> record) {
        return new Request(
                record, EventHeaders.text(record.headers(), EventHeaders.ORIGIN).flatMap(Origin::parse));
    }

    /** The next step of a chain whose {@link #chainHeaders} came through an internal topic. Its events get this key. */
    public static Request inChain(byte[] key, Headers chainHeaders) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("", 0, 0, key, null);
        chainHeaders.forEach(record.headers()::add);
        return following(record);
    }

    /** What every event that this record causes takes over from it: the headers that are passed on, and the origin. */
    public Headers chainHeaders() {
        return headersToPassOn().add(EventHeaders.ORIGIN, origin.toString().getBytes(UTF_8));
    }

    public Origin origin() {
        return origin;
    }

    /** Refuses a key or a header that no service could use. */
    public void check() {
        track();
        EventHeaders.check(record.headers());
    }

    /** The track id, which is the key. */
    public String track() {
        byte[] key = record.key();
        if (key == null || key.length == 0) {
            throw new BadInputException(
                    "missing-key", "The record has no key. Give the track id as the key, as with kcat -k song.");
        }
        return usableTrack()
                .orElseThrow(() -> new BadInputException(
                        "bad-key",
                        "The key is not UTF-8 text of at most " + MAX_KEY_BYTES
                                + " bytes. Give the track id as such text."));
    }

    /** The track id, unless {@link #track} would refuse it. */
    public Optional<String> usableTrack() {
        byte[] key = record.key();
        if (key == null || key.length == 0 || key.length > MAX_KEY_BYTES) {
            return Optional.empty();
        }
        try {
            return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(key)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** The value, or nothing for a tombstone. */
    public Optional<byte[]> value() {
        return Optional.ofNullable(record.value());
    }

    /** The {@code model} header: a name, a version, or {@code name@version}. */
    public Optional<String> model() {
        return EventHeaders.text(record.headers(), EventHeaders.MODEL);
    }

    /** The version that the {@code model} header stood for when this record's chromagrams were computed. */
    public Optional<String> pinnedModel() {
        return EventHeaders.text(record.headers(), EventHeaders.PINNED_MODEL);
    }

    public Optional<Vocabulary> vocabulary() {
        return EventHeaders.text(record.headers(), EventHeaders.VOCABULARY).map(Vocabulary::parse);
    }

    /** A header's text, unless it is missing or blank. */
    public Optional<String> header(String name) {
        return EventHeaders.text(record.headers(), name);
    }

    Headers headersToPassOn() {
        return EventHeaders.passedOn(record.headers());
    }
}

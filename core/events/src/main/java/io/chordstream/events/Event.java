package io.chordstream.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Analysis;
import io.chordstream.music.format.AnalysisJson;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;

/** What a service publishes in answer to a {@link Request}, as a CloudEvent in Kafka's binary mode. */
public final class Event {
    private static final String JSON = "application/json";

    private final Topic topic;
    private final String contentType;
    private final byte[] value;

    private Event(Topic topic, String contentType, byte[] value) {
        this.topic = topic;
        this.contentType = contentType;
        this.value = value;
    }

    public static Event of(TrackFeatures features) {
        return new Event(
                Topic.CHROMAGRAMS, "application/vnd.chordstream.chromagrams", ChromagramRecord.write(features));
    }

    public static Event of(Analysis result) {
        return new Event(Topic.CHORDS, JSON, AnalysisJson.write(result).getBytes(UTF_8));
    }

    public static Event of(Failure failure) {
        return new Event(Topic.FAILURES, JSON, failure.toJson().getBytes(UTF_8));
    }

    /** A JSON document for a topic whose documents are written by one service alone. */
    public static Event json(Topic topic, String document) {
        return new Event(topic, JSON, document.getBytes(UTF_8));
    }

    /** The record to publish. It holds no clock time and nothing random, so a duplicate is identical. */
    public ProducerRecord<byte[], byte[]> toRecord(Topics topics, String stage, Request cause) {
        Headers headers = cause.headersToPassOn()
                .add(EventHeaders.ORIGIN, cause.origin().toString().getBytes(UTF_8))
                .add("ce_specversion", "1.0".getBytes(UTF_8))
                .add("ce_id", id(cause).getBytes(UTF_8))
                .add("ce_source", ("/chordstream/" + stage).getBytes(UTF_8))
                .add("ce_type", ("io.chordstream." + topic.suffix()).getBytes(UTF_8))
                .add("content-type", contentType.getBytes(UTF_8));
        byte[] key = cause.usableTrack().map(track -> track.getBytes(UTF_8)).orElse(null);
        return new ProducerRecord<>(topics.name(topic), null, key, value, headers);
    }

    /** The content counts too: a request that is done again under a newer model is not a duplicate. */
    private String id(Request cause) {
        String identity = String.join(
                "\n",
                topic.suffix(),
                cause.origin().toString(),
                cause.usableTrack().orElse(""),
                UUID.nameUUIDFromBytes(value).toString());
        return UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString();
    }
}

package io.chordstream.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.io.IOException;
import java.util.Optional;

/**
 * Why a record has no result.
 *
 * @param track missing when the record had no usable key
 * @param stage the service that gave up, such as {@code features}
 * @param source the record that began the chain, which is the one to publish again
 */
public record Failure(Optional<String> track, String stage, String code, String message, Origin source) {
    private static final int SCHEMA = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Reads a failure event. Fields that it does not know are ignored. */
    public static Failure read(byte[] document) {
        try {
            JsonNode json = JSON.readTree(document);
            if (json.path("schema").asInt() != SCHEMA) {
                throw new BadInputException("bad-failure", "the failure event is not of schema " + SCHEMA);
            }
            return new Failure(
                    Optional.ofNullable(json.path("track").textValue()),
                    json.path("stage").asText(),
                    json.path("code").asText(),
                    json.path("message").asText(),
                    new Origin(
                            json.path("topic").asText(),
                            json.path("partition").asInt(),
                            json.path("offset").asLong()));
        } catch (IOException e) {
            throw new BadInputException("bad-failure", "the failure event is not JSON", e);
        }
    }

    public String toJson() {
        return JSON.createObjectNode()
                .put("schema", SCHEMA)
                .put("track", track.orElse(null))
                .put("stage", stage)
                .put("code", code)
                .put("message", message)
                .put("topic", source.topic())
                .put("partition", source.partition())
                .put("offset", source.offset())
                .toString();
    }

    /** For people: the track, or else where the record lies, then the message and the code. */
    public String describe() {
        return PlainText.oneLine(track.orElseGet(source::toString) + ": " + message + " [" + code + "]");
    }
}

package io.chordstream.events;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Why a record has no result.
 *
 * @param track missing when the record had no usable key
 * @param stage the service that gave up, such as {@code features}
 * @param source the record that began the chain, which is the one to publish again
 */
public record Failure(Optional<String> track, String stage, String code, String message, Origin source) {
    private static final int SCHEMA = 1;

    /** A message may quote the record, and the event must fit any topic. */
    private static final int MAX_MESSAGE_LENGTH = 4000;

    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private record Document(
            int schema,
            @Nullable String track,
            @Nullable String stage,
            @Nullable String code,
            @Nullable String message,
            @Nullable String topic,
            int partition,
            long offset) {}

    public Failure {
        message = message.length() > MAX_MESSAGE_LENGTH ? message.substring(0, MAX_MESSAGE_LENGTH) + "..." : message;
    }

    public static Failure of(Request request, String stage, BadInputException reason) {
        return new Failure(request.usableTrack(), stage, reason.code(), reason.getMessage(), request.origin());
    }

    /** Reads a failure event. Fields that it does not know are ignored. */
    public static Failure read(byte[] event) {
        try {
            Document json = JSON.readValue(event, Document.class);
            if (json == null || json.schema() != SCHEMA) {
                throw new BadInputException("bad-failure", "the failure event is not of schema " + SCHEMA);
            }
            return new Failure(
                    Optional.ofNullable(json.track()),
                    Objects.toString(json.stage(), ""),
                    Objects.toString(json.code(), ""),
                    Objects.toString(json.message(), ""),
                    new Origin(Objects.toString(json.topic(), ""), json.partition(), json.offset()));
        } catch (IOException e) {
            throw new BadInputException("bad-failure", "the failure event is not JSON", e);
        }
    }

    public String toJson() {
        return JSON.valueToTree(new Document(
                        SCHEMA,
                        track.orElse(null),
                        stage,
                        code,
                        message,
                        source.topic(),
                        source.partition(),
                        source.offset()))
                .toString();
    }

    /** For people: the track, or else where the record lies, then the message and the code. */
    public String describe() {
        return PlainText.oneLine(track.orElseGet(source::toString) + ": " + message + " [" + code + "]");
    }
}

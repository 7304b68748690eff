package io.chordstream.events.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.music.BadInputException;
import java.io.IOException;

/** The JSON form of the models topic's records: a schema number, then a field for each component. */
final class JsonRecords {
    static final int SCHEMA = 1;

    /** Unknown fields are let through, so that a later release may add some. */
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .build();

    private JsonRecords() {}

    static byte[] write(Object record) {
        ObjectNode fields = JSON.valueToTree(record);
        return JSON.createObjectNode()
                .put("schema", SCHEMA)
                .setAll(fields)
                .toString()
                .getBytes(UTF_8);
    }

    static <T> T read(byte[] document, Class<T> type) {
        try {
            JsonNode json = JSON.readTree(document);
            if (json.path("schema").asInt() != SCHEMA) {
                throw refusal("its schema is not " + SCHEMA + ", which is what this release reads");
            }
            return JSON.treeToValue(json, type);
        } catch (JsonMappingException e) {
            throw e.getCause() instanceof BadInputException cause
                    ? cause
                    : refusal("a field is missing or of the wrong type");
        } catch (IOException e) {
            throw refusal("it is not JSON");
        }
    }

    static BadInputException refusal(String fault) {
        return new BadInputException(
                "bad-model-record",
                "Cannot use the record on the models topic: " + fault + ". Publish it with 'chordstream models'.");
    }
}

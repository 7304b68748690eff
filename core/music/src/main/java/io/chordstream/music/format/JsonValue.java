package io.chordstream.music.format;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import io.chordstream.music.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A place in a user's JSON document. Asking for what is not there is a refusal that names the place. */
final class JsonValue {
    private static final ObjectReader READER =
            new ObjectMapper().reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final JsonNode node;
    private final String path;
    private final String refusalCode;

    private JsonValue(JsonNode node, String path, String refusalCode) {
        this.node = node;
        this.path = path;
        this.refusalCode = refusalCode;
    }

    static JsonValue parse(byte[] document, String refusalCode) {
        try {
            return new JsonValue(READER.readTree(TextFile.decode(document)), "$", refusalCode);
        } catch (JsonProcessingException e) {
            JsonLocation where = e.getLocation();
            String line = where == null ? "" : "line " + where.getLineNr() + ": ";
            throw new BadInputException(refusalCode, line + "not valid JSON: " + e.getOriginalMessage(), e);
        }
    }

    /** A field that is present and not null. */
    Optional<JsonValue> find(String field) {
        return node.hasNonNull(field)
                ? Optional.of(new JsonValue(node.get(field), path + "." + field, refusalCode))
                : Optional.empty();
    }

    JsonValue get(String field) {
        return find(field).orElseThrow(() -> refusal("has no field \"" + field + "\""));
    }

    double number() {
        if (!node.isNumber()) {
            throw refusal("must be a number");
        }
        return node.doubleValue();
    }

    String text() {
        if (!node.isTextual()) {
            throw refusal("must be a string");
        }
        return node.textValue();
    }

    /** Reads each item of an array. */
    <T> List<T> map(Function<JsonValue, T> read) {
        if (!node.isArray()) {
            throw refusal("must be an array");
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> read.apply(new JsonValue(node.get(i), path + "[" + i + "]", refusalCode)))
                .toList();
    }

    private BadInputException refusal(String problem) {
        return new BadInputException(refusalCode, path + " " + problem);
    }
}

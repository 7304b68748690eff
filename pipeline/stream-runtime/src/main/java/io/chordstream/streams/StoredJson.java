package io.chordstream.streams;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.kafka.streams.errors.StreamsException;

/** The form of the index's values: a version byte, and a record's components as JSON. */
public final class StoredJson {
    private static final byte VERSION = 1;
    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .build();

    private StoredJson() {}

    public static byte[] write(Object record) {
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        value.write(VERSION);
        try {
            JSON.writeValue(value, record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return value.toByteArray();
    }

    /** A newer release's state stops the task. */
    public static <T> T read(byte[] value, Class<T> type) {
        if (value[0] != VERSION) {
            throw new StreamsException("The index is of version %d, and this release reads %d. Upgrade Chordstream."
                    .formatted(value[0], VERSION));
        }
        try {
            return JSON.readValue(value, 1, value.length - 1, type);
        } catch (IOException e) {
            throw new StreamsException("The index is damaged", e);
        }
    }
}

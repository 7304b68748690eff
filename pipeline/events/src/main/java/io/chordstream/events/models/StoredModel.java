package io.chordstream.events.models;

/** A model file as it is. To store a model does not put it to use. */
public record StoredModel(ModelId id, byte[] value) implements ModelRecord {
    static final String KEY_PREFIX = "file/";

    public static String keyOf(ModelId id) {
        return KEY_PREFIX + id;
    }

    @Override
    public String key() {
        return keyOf(id);
    }
}

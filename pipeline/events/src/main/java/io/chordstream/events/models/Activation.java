package io.chordstream.events.models;

import java.util.List;
import java.util.stream.Stream;

/**
 * Which version a name stands for. It holds its own history, since compaction erases the records before it.
 *
 * @param versions the active one, then those to roll back to; with none, the name stands for its bundled model
 */
public record Activation(String model, List<String> versions) implements ModelRecord {
    static final String KEY_PREFIX = "active/";

    /** Keeps the record small where a model is trained every hour for years. */
    private static final int MAX_VERSIONS = 100;

    public Activation {
        ModelId.checkName(model);
        versions.forEach(ModelId::checkVersion);
        versions = versions.stream().distinct().limit(MAX_VERSIONS).toList();
    }

    public static String keyOf(String model) {
        return KEY_PREFIX + model;
    }

    public List<ModelId> history() {
        return versions.stream().map(version -> new ModelId(model, version)).toList();
    }

    public Activation promoting(String version) {
        return new Activation(
                model, Stream.concat(Stream.of(version), versions.stream()).toList());
    }

    public Activation rolledBack() {
        return new Activation(model, versions.stream().skip(1).toList());
    }

    @Override
    public String key() {
        return keyOf(model);
    }
}

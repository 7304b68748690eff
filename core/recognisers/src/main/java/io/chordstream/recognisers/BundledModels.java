package io.chordstream.recognisers;

import io.chordstream.music.BadInputException;
import io.chordstream.music.format.PlainText;
import io.chordstream.music.format.Suggestion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The models that ship with Chordstream. Each is loaded on first use, once. */
public final class BundledModels {
    public static final String DEFAULT = "default";

    private static final List<String> NAMES = List.of(DEFAULT, "hpa", "template", "chordino");
    private static final Map<String, Model> BY_NAME = new ConcurrentHashMap<>();

    private BundledModels() {}

    public static List<String> names() {
        return NAMES;
    }

    /** Refuses a name that is not one of {@link #names}. */
    public static Model get(String name) {
        if (!NAMES.contains(name)) {
            throw new BadInputException(
                    "unknown-model",
                    "There is no model %s.%s The bundled ones are: %s."
                            .formatted(PlainText.quote(name), Suggestion.among(NAMES, name), String.join(", ", NAMES)));
        }
        return BY_NAME.computeIfAbsent(name, BundledModels::load);
    }

    private static Model load(String name) {
        try (InputStream in = BundledModels.class.getResourceAsStream("models/" + name + ".model")) {
            return ModelFile.read(name, Objects.requireNonNull(in, name).readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package io.chordstream.recognisers;

import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import io.chordstream.text.Suggestion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The models that ship with Chordstream. Each is loaded on first use, once. */
public final class BundledModels {
    public static final String DEFAULT = "default";

    private static final List<String> NAMES = List.of(DEFAULT, "fast", "hpa", "template", "chordino");

    /** Versions that an earlier release bundled. Clients and stored records may still name them. */
    private static final List<String> EARLIER = List.of("default@f4c542", "hpa@c295ce", "template@649fd3");

    private static final Map<String, Model> BY_FILE = new ConcurrentHashMap<>();

    private BundledModels() {}

    public static List<String> names() {
        return NAMES;
    }

    /** One of {@link #names}, or a {@code name@version} that {@link #find} knows. Refuses anything else. */
    public static Model get(String name) {
        int at = name.indexOf('@');
        Optional<Model> pinned = at < 0 ? Optional.empty() : find(name.substring(0, at), name.substring(at + 1));
        if (pinned.isPresent()) {
            return pinned.get();
        }
        if (!NAMES.contains(name)) {
            throw new BadInputException(
                    "unknown-model",
                    "There is no model %s.%s The bundled ones are: %s."
                            .formatted(PlainText.quote(name), Suggestion.among(NAMES, name), String.join(", ", NAMES)));
        }
        return BY_FILE.computeIfAbsent(name, file -> load(name, file));
    }

    /** The versions that an earlier release bundled, and this one has replaced. */
    public static List<Model> earlier() {
        return EARLIER.stream().map(BundledModels::earlierVersion).toList();
    }

    /** A version that this release or an earlier one bundles under a name. */
    public static Optional<Model> find(String name, String version) {
        String id = name + "@" + version;
        if (EARLIER.contains(id)) {
            return Optional.of(earlierVersion(id));
        }
        return Optional.of(name)
                .filter(NAMES::contains)
                .map(BundledModels::get)
                .filter(model -> model.version().equals(version));
    }

    private static Model earlierVersion(String id) {
        return BY_FILE.computeIfAbsent("earlier/" + id, file -> load(id.substring(0, id.indexOf('@')), file));
    }

    private static Model load(String name, String file) {
        try (InputStream in = BundledModels.class.getResourceAsStream("models/" + file + ".model")) {
            return ModelFile.read(name, Objects.requireNonNull(in, file).readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

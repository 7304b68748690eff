package io.chordstream.events.models;

import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.util.Optional;
import java.util.regex.Pattern;

/** One version of a named model, written {@code default@3fa9c1}. */
public record ModelId(String name, String version) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    private static final Pattern VERSION = Pattern.compile("[0-9a-f]{6}");

    public ModelId {
        checkName(name);
        checkVersion(version);
    }

    /** The id that a text spells, if it is one. */
    public static Optional<ModelId> in(String text) {
        String[] parts = text.split("@", 2);
        boolean isId = parts.length == 2 && NAME.matcher(parts[0]).matches() && isVersion(parts[1]);
        return isId ? Optional.of(new ModelId(parts[0], parts[1])) : Optional.empty();
    }

    /** Returns the name, unless it could not stand in a key, a header and a file name. */
    public static String checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException(
                    "bad-model-name",
                    PlainText.quote(name)
                            + " cannot name a model. Use up to 64 letters, digits, '.', '_' and '-', and start with a letter or digit.");
        }
        return name;
    }

    public static boolean isVersion(String text) {
        return VERSION.matcher(text).matches();
    }

    static void checkVersion(String version) {
        if (!isVersion(version)) {
            throw new BadInputException(
                    "unknown-model",
                    "There is no version " + PlainText.quote(version) + ". A version is six hexadecimal digits.");
        }
    }

    @Override
    public String toString() {
        return name + "@" + version;
    }
}

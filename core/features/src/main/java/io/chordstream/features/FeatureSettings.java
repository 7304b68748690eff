package io.chordstream.features;

import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.util.Collections;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A chromagram's name and options. Two settings mean the same features when they are equal after
 * {@link Chromas#resolve}.
 */
public record FeatureSettings(String chroma, SortedMap<String, String> options) {
    public FeatureSettings {
        SortedMap<String, String> byName = new TreeMap<>();
        byName.putAll(options);
        options = Collections.unmodifiableSortedMap(byName);
    }

    /** Reads {@code lbc} or {@code lbc:hpss=on,q=34}. Only the syntax is checked. */
    public static FeatureSettings parse(String text) {
        String[] nameAndOptions = text.toLowerCase(Locale.ROOT).split(":", 2);
        if (nameAndOptions[0].isBlank()) {
            throw malformed(text, "it names no chromagram");
        }
        SortedMap<String, String> options = new TreeMap<>();
        if (nameAndOptions.length == 2 && !nameAndOptions[1].isBlank()) {
            for (String option : nameAndOptions[1].split(",", -1)) {
                String[] pair = option.split("=", -1);
                if (pair.length != 2 || pair[0].isBlank() || pair[1].isBlank()) {
                    throw malformed(text, PlainText.quote(option) + " is not option=value");
                }
                if (options.put(pair[0].strip(), pair[1].strip()) != null) {
                    throw malformed(text, PlainText.quote(pair[0].strip()) + " is given twice");
                }
            }
        }
        return new FeatureSettings(nameAndOptions[0].strip(), options);
    }

    /** The same settings with one option set. */
    public FeatureSettings with(String option, String value) {
        SortedMap<String, String> changed = new TreeMap<>(options);
        changed.put(option, value);
        return new FeatureSettings(chroma, changed);
    }

    /** The text that {@link #parse} reads, with the options in alphabetical order. */
    @Override
    public String toString() {
        if (options.isEmpty()) {
            return chroma;
        }
        return options.entrySet().stream()
                .map(option -> option.getKey() + "=" + option.getValue())
                .collect(Collectors.joining(",", chroma + ":", ""));
    }

    private static BadInputException malformed(String text, String fault) {
        return new BadInputException(
                "chroma-settings",
                "Cannot read the chromagram " + PlainText.quote(text) + ": " + fault
                        + ". Write a name and any options, such as lbc:hpss=on,q=34.");
    }
}

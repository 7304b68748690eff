package io.chordstream.recognisers;

import io.chordstream.features.FeatureSettings;
import io.chordstream.music.BadInputException;
import io.chordstream.options.Option;
import io.chordstream.recognisers.method.Recogniser;
import io.chordstream.text.PlainText;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Checks the values that users give to a recogniser's options. */
final class OptionValues {
    private OptionValues() {}

    /** A value for each of the recogniser's options: the given one, or else the default. */
    static Map<String, String> resolve(Recogniser recogniser, FeatureSettings features, Map<String, String> given) {
        List<Option<?>> options = Stream.concat(
                        recogniser.trainingOptions(features).stream(), recogniser.decodingOptions(features).stream())
                .toList();
        Map<String, String> defaults = new TreeMap<>();
        options.forEach(option -> defaults.put(option.name(), option.defaultText()));
        return change(defaults, options, given);
    }

    /** The values with some changed. Only the {@code changeable} options may be. */
    static Map<String, String> change(
            Map<String, String> values, List<Option<?>> changeable, Map<String, String> changes) {
        Map<String, String> changed = new TreeMap<>(values);
        changes.forEach((name, text) -> {
            Option<?> option = changeable.stream()
                    .filter(candidate -> candidate.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> unknown(name, changeable));
            changed.put(name, option.normalise(text).orElseThrow(() -> badValue(option, text)));
        });
        return changed;
    }

    private static BadInputException unknown(String name, List<Option<?>> options) {
        String names = String.join(", ", options.stream().map(Option::name).toList());
        return new BadInputException(
                "bad-option",
                "The recogniser has no option %s that can be set here. These can: %s."
                        .formatted(PlainText.quote(name), names.isEmpty() ? "none" : names));
    }

    private static BadInputException badValue(Option<?> option, String text) {
        return new BadInputException(
                "bad-option",
                "The option %s must be %s, not %s.".formatted(option.name(), option.expected(), PlainText.quote(text)));
    }
}

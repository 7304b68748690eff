package io.chordstream.options;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * A typed option of a chromagram or a recogniser.
 *
 * @param expected the valid values, in words
 * @param parser gives nothing for text that is not valid
 * @param printer gives the one spelling of a value that is stored in models
 */
public record Option<T>(
        String name,
        T defaultValue,
        String expected,
        Function<String, Optional<T>> parser,
        Function<T, String> printer) {
    private static final Map<String, Boolean> SWITCH_WORDS =
            Map.of("on", true, "true", true, "yes", true, "off", false, "false", false, "no", false);

    /** An option that is {@code on} or {@code off}. */
    public static Option<Boolean> toggle(String name, boolean defaultValue) {
        return new Option<>(
                name,
                defaultValue,
                "on or off",
                text -> Optional.ofNullable(SWITCH_WORDS.get(text)),
                on -> on ? "on" : "off");
    }

    /** An option that is one of some words. */
    public static Option<String> choice(String name, String defaultValue, List<String> words) {
        return new Option<>(
                name,
                defaultValue,
                String.join(" or ", words),
                text -> Optional.of(text).filter(words::contains),
                word -> word);
    }

    /** An option that is a number from {@code min} to {@code max}, inclusive. */
    public static Option<Double> number(String name, double defaultValue, double min, double max) {
        return new Option<>(
                name,
                defaultValue,
                "a number from " + plain(min) + " to " + plain(max),
                text -> decimal(text).filter(value -> value >= min && value <= max),
                Option::plain);
    }

    /** This option's value among options that have been resolved. */
    public T in(Map<String, String> options) {
        return parser.apply(Objects.requireNonNull(options.get(name), name)).orElseThrow();
    }

    /** The stored spelling of some text, if it is valid. */
    public Optional<String> normalise(String text) {
        return parser.apply(text).map(printer);
    }

    public String defaultText() {
        return printer.apply(defaultValue);
    }

    private static Optional<Double> decimal(String text) {
        try {
            return Optional.of(new BigDecimal(text).doubleValue());
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}

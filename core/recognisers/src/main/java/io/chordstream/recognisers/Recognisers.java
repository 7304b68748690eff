package io.chordstream.recognisers;

import io.chordstream.music.BadInputException;
import io.chordstream.music.format.PlainText;
import io.chordstream.recognisers.hpa.Hpa;
import io.chordstream.recognisers.method.Recogniser;
import io.chordstream.recognisers.neural.Neural;
import java.util.List;

/** The recognisers, by name. A new one is a package with a {@link Recogniser}, and a line here. */
public final class Recognisers {
    private static final List<Entry> ENTRIES = List.of(new Entry("hpa", new Hpa()), new Entry("neural", new Neural()));

    private record Entry(String name, Recogniser recogniser) {}

    private Recognisers() {}

    public static List<String> names() {
        return ENTRIES.stream().map(Entry::name).toList();
    }

    static Recogniser named(String name) {
        return ENTRIES.stream()
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .map(Entry::recogniser)
                .orElseThrow(() -> new BadInputException(
                        "unknown-recogniser",
                        "There is no recogniser %s. Choose one of: %s."
                                .formatted(PlainText.quote(name), String.join(", ", names()))));
    }
}

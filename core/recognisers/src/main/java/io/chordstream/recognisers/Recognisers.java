package io.chordstream.recognisers;

import io.chordstream.features.ChromaLayout;
import io.chordstream.features.Chromas;
import io.chordstream.features.FeatureSettings;
import io.chordstream.music.BadInputException;
import io.chordstream.recognisers.basssearch.BassSearch;
import io.chordstream.recognisers.chordino.Chordino;
import io.chordstream.recognisers.discriminative.DiscriminativeHmm;
import io.chordstream.recognisers.emhmm.EmHmm;
import io.chordstream.recognisers.gmm.Gmm;
import io.chordstream.recognisers.hmm.StandardHmm;
import io.chordstream.recognisers.hpa.Hpa;
import io.chordstream.recognisers.keyhmm.KeyHmm;
import io.chordstream.recognisers.method.Recogniser;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.neural.Neural;
import io.chordstream.recognisers.repeats.WithRepeats;
import io.chordstream.recognisers.template.TemplateMatching;
import io.chordstream.text.PlainText;
import io.chordstream.text.Suggestion;
import java.util.List;
import java.util.stream.Stream;

/** The recognisers, by name. A new one is a package with a {@link Recogniser}, and a line here. */
public final class Recognisers {
    private static final List<Entry> ENTRIES = List.of(
            new Entry("hpa", new WithRepeats(new Hpa(), true)),
            new Entry("neural", new Neural()),
            new Entry("template", new WithRepeats(new TemplateMatching(), true)),
            new Entry("gmm", new WithRepeats(new Gmm(), true)),
            new Entry("hmm", new WithRepeats(new StandardHmm(), true)),
            new Entry("key-hmm", new WithRepeats(new KeyHmm(), true)),
            new Entry("discriminative", new WithRepeats(new DiscriminativeHmm(), true)),
            new Entry("bass-search", new WithRepeats(new BassSearch(), true)),
            new Entry("em-hmm", new EmHmm()),
            // It stands in for the plugin, so by default it does no more than the plugin.
            new Entry("chordino", new WithRepeats(new Chordino(), false)));

    private record Entry(String name, Recogniser recogniser) {}

    private Recognisers() {}

    public static List<String> names() {
        return ENTRIES.stream().map(Entry::name).toList();
    }

    /** The names of those that can use a chromagram. */
    public static List<String> accepting(FeatureSettings chromagram) {
        ChromaLayout layout = Chromas.layout(Chromas.resolve(chromagram));
        return names().stream().filter(name -> named(name).accepts(layout)).toList();
    }

    /** A setup's chromagram, then the recogniser's extra features. */
    static List<FeatureSettings> allFeatures(String name, Setup setup) {
        return Stream.concat(
                        Stream.of(setup.features()),
                        named(name).extraFeatures(setup).stream().map(Chromas::resolve))
                .toList();
    }

    static Recogniser named(String name) {
        return ENTRIES.stream()
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .map(Entry::recogniser)
                .orElseThrow(() -> new BadInputException(
                        "unknown-recogniser",
                        "There is no recogniser %s.%s Choose one of: %s."
                                .formatted(
                                        PlainText.quote(name),
                                        Suggestion.among(names(), name),
                                        String.join(", ", names()))));
    }
}

package io.chordstream.recognisers;

import io.chordstream.features.ChromaLayout;
import io.chordstream.features.Chromas;
import io.chordstream.features.FeatureSettings;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.PlainText;
import io.chordstream.music.format.Suggestion;
import io.chordstream.recognisers.basssearch.BassSearch;
import io.chordstream.recognisers.chordino.Chordino;
import io.chordstream.recognisers.discriminative.DiscriminativeHmm;
import io.chordstream.recognisers.emhmm.EmHmm;
import io.chordstream.recognisers.gmm.Gmm;
import io.chordstream.recognisers.hpa.Hpa;
import io.chordstream.recognisers.keyhmm.KeyHmm;
import io.chordstream.recognisers.method.Recogniser;
import io.chordstream.recognisers.neural.Neural;
import io.chordstream.recognisers.standardhmm.StandardHmm;
import io.chordstream.recognisers.template.TemplateMatching;
import java.util.List;

/** The recognisers, by name. A new one is a package with a {@link Recogniser}, and a line here. */
public final class Recognisers {
    private static final List<Entry> ENTRIES = List.of(
            new Entry("hpa", new Hpa()),
            new Entry("neural", new Neural()),
            new Entry("template", new TemplateMatching()),
            new Entry("gmm", new Gmm()),
            new Entry("hmm", new StandardHmm()),
            new Entry("key-hmm", new KeyHmm()),
            new Entry("discriminative", new DiscriminativeHmm()),
            new Entry("bass-search", new BassSearch()),
            new Entry("em-hmm", new EmHmm()),
            new Entry("chordino", new Chordino()));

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

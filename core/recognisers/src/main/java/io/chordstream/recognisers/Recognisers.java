package io.chordstream.recognisers;

import static io.chordstream.features.ChromaLayout.BASS_TREBLE;
import static io.chordstream.music.Vocabulary.FULL;
import static io.chordstream.music.Vocabulary.MAJMIN;
import static io.chordstream.music.Vocabulary.TRIADS;

import io.chordstream.features.ChromaLayout;
import io.chordstream.features.Chromas;
import io.chordstream.features.FeatureSettings;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Vocabulary;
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
import io.chordstream.recognisers.mp.MusicalProbabilistic;
import io.chordstream.recognisers.neural.Neural;
import io.chordstream.recognisers.repeats.WithRepeats;
import io.chordstream.recognisers.template.TemplateMatching;
import io.chordstream.text.PlainText;
import io.chordstream.text.Suggestion;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The recognisers, by name. A new one is a package with a {@link Recogniser}, and a line here. */
public final class Recognisers {
    private static final Predicate<ChromaLayout> TRANSPOSABLE = ChromaLayout::transposable;

    private static final List<Entry> ENTRIES = List.of(
            new Entry("hpa", "lbc", FULL, BASS_TREBLE::equals, new WithRepeats(new Hpa(), true)),
            new Entry("neural", "nnls", FULL, BASS_TREBLE::equals, new Neural()),
            new Entry("template", "crp-s", MAJMIN, TRANSPOSABLE, new WithRepeats(new TemplateMatching(), true)),
            new Entry("gmm", "crp-os", MAJMIN, TRANSPOSABLE, new WithRepeats(new Gmm(), true)),
            new Entry("hmm", "lbc", MAJMIN, TRANSPOSABLE, new WithRepeats(new StandardHmm(), true)),
            new Entry("key-hmm", "tonal-centroid:of=cqt", MAJMIN, TRANSPOSABLE, new WithRepeats(new KeyHmm(), true)),
            new Entry("discriminative", "lbc", MAJMIN, TRANSPOSABLE, new WithRepeats(new DiscriminativeHmm(), true)),
            new Entry("bass-search", "prefest", TRIADS, BASS_TREBLE::equals, new WithRepeats(new BassSearch(), true)),
            // Only this vocabulary has all seven of its families.
            new Entry("em-hmm", "pcp", FULL, layout -> true, new EmHmm()),
            new Entry("mp", "nnls", FULL, BASS_TREBLE::equals, new MusicalProbabilistic()),
            // It stands in for the plugin, so by default it does no more than the plugin.
            new Entry("chordino", "nnls", FULL, ChromaLayout::hasPitchClasses, new WithRepeats(new Chordino(), false)));

    /** A recogniser, with the chromagram and vocabulary of its paper, and the layouts that it can use. */
    record Entry(
            String name,
            String chroma,
            Vocabulary vocabulary,
            Predicate<ChromaLayout> layouts,
            Recogniser recogniser) {}

    private Recognisers() {}

    public static List<String> names() {
        return ENTRIES.stream().map(Entry::name).toList();
    }

    /** The names of those that can use a chromagram. */
    public static List<String> accepting(FeatureSettings chromagram) {
        ChromaLayout layout = Chromas.layout(Chromas.resolve(chromagram));
        return names().stream()
                .filter(name -> entry(name).layouts().test(layout))
                .toList();
    }

    /** A setup's chromagram, then the recogniser's extra features. */
    static List<FeatureSettings> allFeatures(String name, Setup setup) {
        return Stream.concat(
                        Stream.of(setup.features()),
                        named(name).extraFeatures(setup).stream().map(Chromas::resolve))
                .toList();
    }

    static Recogniser named(String name) {
        return entry(name).recogniser();
    }

    static Entry entry(String name) {
        return ENTRIES.stream()
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "unknown-recogniser",
                        "There is no recogniser %s.%s Choose one of: %s."
                                .formatted(
                                        PlainText.quote(name),
                                        Suggestion.among(names(), name),
                                        String.join(", ", names()))));
    }
}

package io.chordstream.recognisers;

import io.chordstream.features.Chromagram;
import io.chordstream.features.Chromas;
import io.chordstream.features.FeatureSettings;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.corpus.Corpus;
import io.chordstream.recognisers.corpus.Example;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Recogniser;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.method.TrainingJob;
import io.chordstream.recognisers.stored.ModelCodec;
import io.chordstream.recognisers.stored.ModelContent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/** How to train a model. Building a plan refuses what cannot work, before any features are computed. */
public final class TrainingPlan {
    private final String recogniser;
    private final Setup setup;
    private final Optional<Model> start;
    private final long seed;
    private final String source;

    private TrainingPlan(Builder builder, Setup setup) {
        this.recogniser = builder.recogniser;
        this.setup = setup;
        this.start = builder.start;
        this.seed = builder.seed;
        this.source = builder.source;
    }

    /** Starts a plan for one of {@link Recognisers#names}. */
    public static Builder builder(String recogniser) {
        return new Builder(recogniser);
    }

    public String recogniser() {
        return recogniser;
    }

    /** The value of each of the recogniser's options. */
    public Map<String, String> options() {
        return setup.options();
    }

    /** The model to adapt. */
    public Optional<Model> start() {
        return start;
    }

    /** The chromagram that every example must have. */
    public FeatureSettings features() {
        return setup.features();
    }

    /** All that an example can teach with: {@link #features}, then any {@linkplain Example#extras extras}. */
    public List<FeatureSettings> allFeatures() {
        return Recognisers.allFeatures(recogniser, setup);
    }

    /** Whether {@link #train} refuses a corpus with no labelled tracks. */
    public boolean needsExamples() {
        return Recognisers.named(recogniser).needsExamples();
    }

    /**
     * Trains a model, which is named after its recogniser. The same plan and corpus give the same file.
     *
     * @param progress gets the share that is done, from 0 to 1
     */
    public Model train(Corpus corpus, DoubleConsumer progress) {
        return train(corpus, progress, likelihood -> {});
    }

    /** Also tells {@code likelihoods} the mean log likelihood of a frame after each iteration of Baum-Welch. */
    public Model train(Corpus corpus, DoubleConsumer progress, DoubleConsumer likelihoods) {
        Recogniser method = Recognisers.named(recogniser);
        CorpusCheck.requireUsable(corpus, method, setup);
        Parameters parameters =
                method.train(new TrainingJob(setup, corpus, start.map(Model::parameters), seed, progress, likelihoods));
        return ModelFile.read(
                recogniser, ModelCodec.write(new ModelContent(recogniser, setup, provenance(corpus), parameters)));
    }

    private String provenance(Corpus corpus) {
        double seconds =
                corpus.chromagrams().mapToDouble(Chromagram::durationSeconds).sum();
        String progressions = corpus.progressions().isEmpty()
                ? ""
                : " and " + counted(corpus.progressions().size(), "progression") + " without audio";
        String data = String.format(
                Locale.ROOT,
                "%s (%.1f minutes)%s",
                counted(corpus.examples().size() + corpus.untimed().size(), "track"),
                seconds / 60,
                progressions);
        String history = start.map(model -> " Adapted from version " + model.version() + ": " + model.provenance())
                .orElse("");
        return (source + " Trained on " + data + ", with seed " + seed + "." + history).strip();
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** What is not set comes from the model to start from, or else from the recogniser's paper. */
    public static final class Builder {
        private final String recogniser;
        private final Map<String, String> options = new TreeMap<>();
        private Optional<FeatureSettings> features = Optional.empty();
        private Optional<Vocabulary> vocabulary = Optional.empty();
        private Optional<Model> start = Optional.empty();
        private long seed = 1;
        private String source = "";

        private Builder(String recogniser) {
            this.recogniser = recogniser;
        }

        public Builder features(FeatureSettings value) {
            features = Optional.of(value);
            return this;
        }

        public Builder vocabulary(Vocabulary value) {
            vocabulary = Optional.of(value);
            return this;
        }

        /** Adapts a model instead of starting from nothing. */
        public Builder from(Model value) {
            start = Optional.of(value);
            return this;
        }

        /** Sets one of the recogniser's options, which the model keeps. */
        public Builder option(String name, String value) {
            options.put(name, value);
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** Says where the data came from. The model adds how much of it there was. */
        public Builder provenance(String value) {
            source = value;
            return this;
        }

        public TrainingPlan build() {
            Recognisers.Entry method = Recognisers.entry(recogniser);
            FeatureSettings chroma = Chromas.resolve(features.or(() -> start.map(Model::features))
                    .orElseGet(() -> FeatureSettings.parse(method.chroma())));
            Vocabulary chords =
                    vocabulary.or(() -> start.map(Model::vocabulary)).orElse(method.vocabulary());
            requirePairing(method, chroma);
            start.ifPresent(model -> requireSameKind(model, chroma, chords));
            Map<String, String> given = new TreeMap<>(start.map(Model::options).orElse(Map.of()));
            given.putAll(options);
            return new TrainingPlan(
                    this, new Setup(chroma, chords, OptionValues.resolve(method.recogniser(), chroma, given)));
        }

        private void requirePairing(Recognisers.Entry method, FeatureSettings chroma) {
            if (!method.layouts().test(Chromas.layout(chroma))) {
                List<String> fitting = Chromas.names().stream()
                        .filter(name -> method.layouts().test(Chromas.layout(FeatureSettings.parse(name))))
                        .toList();
                throw new BadInputException(
                        "bad-pairing",
                        "The recogniser %s cannot use the chromagram %s. It can use: %s."
                                .formatted(recogniser, chroma, String.join(", ", fitting)));
            }
        }

        private void requireSameKind(Model model, FeatureSettings chroma, Vocabulary chords) {
            if (!model.recogniser().equals(recogniser)
                    || !model.features().equals(chroma)
                    || model.vocabulary() != chords) {
                throw new BadInputException(
                        "bad-pairing",
                        "A model adapted from %s must keep its recogniser %s, chromagram %s and vocabulary %s."
                                .formatted(model.id(), model.recogniser(), model.features(), model.vocabulary()));
            }
        }
    }
}

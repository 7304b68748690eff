package io.chordstream.recognisers.neural;

import io.chordstream.options.Option;
import io.chordstream.recognisers.search.SearchOptions;
import java.util.List;
import java.util.stream.Stream;

/** The neural recogniser's options. The defaults were chosen on the validation split of Billboard. */
public final class NeuralOptions {
    /** Channels for each root. */
    static final Option<Double> CHANNELS = Option.number("channels", 64, 4, 256);

    /** How many times training from nothing goes through the corpus. */
    public static final Option<Double> EPOCHS = Option.number("epochs", 15, 0.01, 1000);

    /** The same when adapting a model. */
    public static final Option<Double> ADAPT_EPOCHS = Option.number("adapt-epochs", 6, 0.01, 1000);

    /** How far a frame's posteriors move towards those of its repeats, if it is repeated perfectly. */
    static final Option<Double> REPEAT_BLEND = Option.number("repeat-blend", 1, 0, 1);

    static final List<Option<?>> TRAINING = List.of(CHANNELS, EPOCHS, ADAPT_EPOCHS);

    static final List<Option<?>> DECODING =
            Stream.concat(Stream.of(REPEAT_BLEND), SearchOptions.ALL.stream()).toList();

    private NeuralOptions() {}
}

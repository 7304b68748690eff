package io.chordstream.recognisers.neural;

import io.chordstream.options.Option;
import java.util.List;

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

    /** The share of a chord's score that comes from its triad, so that C and C7 do not split the vote against Cm. */
    static final Option<Double> TRIAD_SHARE = Option.number("triad-share", 0.75, 0, 0.95);

    // What a change costs, in log probability.
    static final Option<Double> CHORD_CHANGE = Option.number("chord-change", 1, 0, 1000);
    static final Option<Double> BASS_CHANGE = Option.number("bass-change", 1, 0, 1000);
    static final Option<Double> KEY_CHANGE = Option.number("key-change", 60, 0, 1000);

    // The weights of the other evidence, against 1 for the chord's posterior.
    static final Option<Double> BASS_WEIGHT = Option.number("bass-weight", 0.7, 0, 10);
    static final Option<Double> KEY_WEIGHT = Option.number("key-weight", 0.1, 0.001, 10);
    static final Option<Double> PROGRESSION_WEIGHT = Option.number("progression-weight", 0.3, 0, 10);

    /** A change moves to a beat that is at most this far from it. */
    static final Option<Double> SNAP_SECONDS = Option.number("snap-seconds", 0.16, 0, 1);

    // The log odds of a confidence, from those of the segment's mean posterior and from the logarithm of its seconds.
    static final Option<Double> CONFIDENCE_SLOPE = Option.number("confidence-slope", 1.1, 0, 10);
    static final Option<Double> CONFIDENCE_LENGTH = Option.number("confidence-length", -0.18, -10, 10);
    static final Option<Double> CONFIDENCE_BIAS = Option.number("confidence-bias", -0.42, -10, 10);

    static final List<Option<?>> TRAINING = List.of(CHANNELS, EPOCHS, ADAPT_EPOCHS);

    static final List<Option<?>> DECODING = List.of(
            REPEAT_BLEND,
            TRIAD_SHARE,
            CHORD_CHANGE,
            BASS_CHANGE,
            KEY_CHANGE,
            BASS_WEIGHT,
            KEY_WEIGHT,
            PROGRESSION_WEIGHT,
            SNAP_SECONDS,
            CONFIDENCE_SLOPE,
            CONFIDENCE_LENGTH,
            CONFIDENCE_BIAS);

    private NeuralOptions() {}
}

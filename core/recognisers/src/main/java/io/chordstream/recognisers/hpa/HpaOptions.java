package io.chordstream.recognisers.hpa;

import io.chordstream.features.FeatureSettings;
import io.chordstream.features.chroma.Option;
import java.util.List;

/** HPA's options. A model stores counts and moments, not probabilities, so most options apply when decoding. */
final class HpaOptions {
    /** Frames are averaged until they last about this long, since the model is built for beats. */
    static final Option<Double> FRAME_SECONDS = Option.number("frame-seconds", 0, 0, 2);

    /** When adapting, the sound of the earlier model counts as this many frames, at most. */
    static final Option<Double> PRIOR_FRAMES = Option.number("prior-frames", 20_000, 0, 1e9);

    /** The chord alphabet constraint, equation (17). */
    static final Option<Boolean> CAC = Option.toggle("cac", true);

    /** The key transition constraint, equation (18), and its threshold. */
    static final Option<Boolean> KTC = Option.toggle("ktc", true);

    static final Option<Double> GAMMA = Option.number("gamma", 10, 0, 1e6);

    /** The chord to bass transition constraint, equation (19), and how many bass notes it leaves to a chord. */
    static final Option<Boolean> CBTC = Option.toggle("cbtc", true);

    static final Option<Double> TAU = Option.number("tau", 3, 1, 12);

    /** Added to every variance. Training audio is never as varied as all music is, and rendered audio least of all. */
    static final Option<Double> WIDENING = Option.number("widening", 0.01, 1e-4, 1);

    /** Taken from no chord's log likelihood in each frame, or its broad Gaussian would claim all unfamiliar music. */
    static final Option<Double> NO_CHORD_PENALTY = Option.number("no-chord-penalty", 3, 0, 100);

    /**
     * Taken in each frame from suspended, diminished and augmented chords. Without it, a sung note that is no part of the
     * harmony would rename a major or minor chord.
     */
    static final Option<Double> RARE_CHORD_PENALTY = Option.number("rare-chord-penalty", 2, 0, 100);

    /** Scales the log likelihoods against the transitions. */
    static final Option<Double> EMISSION_WEIGHT = Option.number("emission-weight", 1, 0.01, 10);

    private HpaOptions() {}

    static List<Option<?>> training(FeatureSettings features) {
        return List.of(isNnls(features) ? withDefault(FRAME_SECONDS, 0.28) : FRAME_SECONDS, PRIOR_FRAMES);
    }

    static List<Option<?>> decoding(FeatureSettings features) {
        Option<Double> weight = isNnls(features) ? withDefault(EMISSION_WEIGHT, 0.5) : EMISSION_WEIGHT;
        return List.of(CAC, KTC, GAMMA, CBTC, TAU, WIDENING, NO_CHORD_PENALTY, RARE_CHORD_PENALTY, weight);
    }

    /** NNLS chroma usually comes from files, on a short hop, and its overlapping frames repeat their evidence. */
    private static boolean isNnls(FeatureSettings features) {
        return features.chroma().equals("nnls")
                && !"beats".equals(features.options().get("frames"));
    }

    private static Option<Double> withDefault(Option<Double> option, double value) {
        return new Option<>(option.name(), value, option.expected(), option.parser(), option.printer());
    }
}

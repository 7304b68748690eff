package io.chordstream.features.chroma;

import io.chordstream.options.Option;
import java.util.List;
import java.util.Map;

/** One way to compute a chromagram. It keeps no state between tracks. */
public interface ChromaMethod {
    /** Its options, which include one from {@link Framing#asDefault}. */
    List<Option<?>> options();

    /**
     * Computes a vector for each hop. The extractor pools them into the frames that were asked for.
     *
     * @param options a valid value for each of {@link #options}, to be read with {@link Option#in}
     */
    HopSeries compute(TrackAnalysis track, Map<String, String> options);
}

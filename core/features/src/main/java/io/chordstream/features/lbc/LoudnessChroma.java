package io.chordstream.features.lbc;

import io.chordstream.features.chroma.ChromaMethod;
import io.chordstream.features.chroma.Option;
import java.util.List;

/** The loudness-based chromagram (Ni et al. 2012, section III). */
public final class LoudnessChroma implements ChromaMethod {
    @Override
    public List<Option<?>> options() {
        return List.of(
                Option.choice("frames", "beats", List.of("beats", "hop")),
                Option.toggle("hpss", false),
                Option.number("q", 51, 8, 150));
    }
}

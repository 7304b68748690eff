package io.chordstream.features.chroma;

import java.util.List;

/** One way to compute a chromagram. It keeps no state between tracks. */
public interface ChromaMethod {
    /** Its options, which include {@code frames}. */
    List<Option<?>> options();
}

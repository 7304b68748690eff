package io.chordstream.features;

import java.util.List;
import java.util.stream.Stream;

/** What the columns of a chromagram are. */
public enum ChromaLayout {
    /** Twelve pitch classes of the bass, then twelve of the treble, each from C. */
    BASS_TREBLE(Stream.concat(pitchClasses("bass_"), pitchClasses("treble_"))),
    /** Twelve pitch classes, from C. */
    CHROMA(pitchClasses(""));

    @SuppressWarnings("ImmutableEnumChecker") // Stream.toList is unmodifiable.
    private final List<String> columnNames;

    ChromaLayout(Stream<String> columnNames) {
        this.columnNames = columnNames.toList();
    }

    /** Names for the header of a CSV file. */
    public List<String> columnNames() {
        return columnNames;
    }

    public int dimensions() {
        return columnNames.size();
    }

    private static Stream<String> pitchClasses(String prefix) {
        return Stream.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B")
                .map(name -> prefix + name);
    }
}

package io.chordstream.features;

import io.chordstream.features.chroma.TonalCircle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the columns of a chromagram are, and how they move when the music is transposed. */
public enum ChromaLayout {
    /** Twelve pitch classes of the bass, then twelve of the treble, each from C. */
    BASS_TREBLE(Stream.concat(noteNames("bass_"), noteNames("treble_"))),
    /** Twelve pitch classes, from C. */
    CHROMA(noteNames("")),
    /** Twenty-four quarter tones, from C. The even ones are the pitch classes. */
    PCP(noteNames("").flatMap(name -> Stream.of(name, name + "+50"))),
    /** A point on each {@link TonalCircle}: its sine, then its cosine. */
    TONAL_CENTROID(Stream.of("fifths", "minor_thirds", "major_thirds")
            .flatMap(circle -> Stream.of(circle + "_sin", circle + "_cos"))),
    /** Cepstral coefficients 1 to 24. */
    MFCC(cepstra(1, 24, "c")),
    /** Cepstral coefficients 1 to 12, then their deltas. */
    MFCC_D(cepstra(1, 12, "c", "delta_c")),
    /** Cepstral coefficients 0 to 7, then their deltas, then their accelerations. */
    MFCC_0_D_A(cepstra(0, 7, "c", "delta_c", "acceleration_c")),

    /** Four levels for each of 84 notes from A0: a third of a semitone flat, in tune, as much sharp, and in a short window. */
    PITCH_SPECTRUM(IntStream.range(0, 9)
            .boxed()
            .flatMap(octave -> noteNames("").map(name -> name + octave))
            .skip(9)
            .limit(84)
            .flatMap(note -> Stream.of(note + "-33", note, note + "+33", note + "_short"))),
    /** The log odds of a beat, and that a beat there starts a bar; and the rise of the sound. */
    BEAT_ODDS(Stream.of("beat", "downbeat", "rise"));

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

    /** Whether {@link #transpose} works, as it does for pitch classes and the tonal centroid. */
    public boolean transposable() {
        return hasPitchClasses() || this == TONAL_CENTROID;
    }

    /** Whether {@link #pitchClasses} works, as it does for chroma, with or without a bass, and for quarter tones. */
    public boolean hasPitchClasses() {
        return this == BASS_TREBLE || this == CHROMA || this == PCP;
    }

    /**
     * Writes the vector of the same music played some semitones higher, or lower if they are negative. The map is linear
     * and orthogonal. It only reorders the columns, except for the tonal centroid.
     *
     * @param out another array than {@code in}
     */
    public void transpose(float[] in, int semitones, float[] out) {
        int up = Math.floorMod(semitones, 12);
        switch (this) {
            case CHROMA -> rotate(in, 0, 12, up, out);
            case BASS_TREBLE -> {
                rotate(in, 0, 12, up, out);
                rotate(in, 12, 12, up, out);
            }
            case PCP -> rotate(in, 0, 24, 2 * up, out);
            case TONAL_CENTROID -> TonalCircle.transpose(in, up, out);
            default -> throw new UnsupportedOperationException(this + " cannot be transposed");
        }
    }

    /**
     * A new array of twelve values from C, to hold against a chord's notes. Of bass and treble it is the treble, and a
     * quarter tone is split between its neighbours.
     */
    public float[] pitchClasses(float[] in) {
        return switch (this) {
            case CHROMA -> in.clone();
            case BASS_TREBLE -> Arrays.copyOfRange(in, 12, 24);
            case PCP -> foldQuarterTones(in);
            default -> throw new UnsupportedOperationException(this + " has no pitch classes");
        };
    }

    private static void rotate(float[] in, int offset, int length, int steps, float[] out) {
        System.arraycopy(in, offset, out, offset + steps, length - steps);
        System.arraycopy(in, offset + length - steps, out, offset, steps);
    }

    private static float[] foldQuarterTones(float[] in) {
        float[] folded = new float[12];
        for (int bin = 0; bin < 24; bin += 2) {
            folded[bin / 2] = in[bin] + (in[(bin + 23) % 24] + in[bin + 1]) / 2;
        }
        return folded;
    }

    private static Stream<String> noteNames(String prefix) {
        return Stream.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B")
                .map(name -> prefix + name);
    }

    private static Stream<String> cepstra(int first, int last, String... prefixes) {
        return Stream.of(prefixes)
                .flatMap(prefix -> IntStream.rangeClosed(first, last).mapToObj(order -> prefix + order));
    }
}

package io.chordstream.music;

import static io.chordstream.music.Quality.AUG;
import static io.chordstream.music.Quality.DIM;
import static io.chordstream.music.Quality.DIM7;
import static io.chordstream.music.Quality.DOM7;
import static io.chordstream.music.Quality.HDIM7;
import static io.chordstream.music.Quality.MAJ;
import static io.chordstream.music.Quality.MAJ6;
import static io.chordstream.music.Quality.MAJ7;
import static io.chordstream.music.Quality.MIN;
import static io.chordstream.music.Quality.MIN6;
import static io.chordstream.music.Quality.MIN7;
import static io.chordstream.music.Quality.MINMAJ7;
import static io.chordstream.music.Quality.SUS2;
import static io.chordstream.music.Quality.SUS4;

import io.chordstream.text.PlainText;
import io.chordstream.text.Suggestion;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The chords that a model may write: {@code N}, and some qualities on each of the 12 roots. */
public enum Vocabulary {
    MAJMIN(MAJ, MIN),
    TRIADS(MAJ, MIN, DIM, AUG, SUS2, SUS4),
    SEVENTHS(MAJ, MIN, DOM7, MAJ7, MIN7),
    /** The only vocabulary with inversions. It includes the 121 chords of Ni et al. (2012), section V-B. */
    FULL(MAJ, MIN, DIM, AUG, SUS2, SUS4, DOM7, MAJ7, MIN7, MINMAJ7, DIM7, HDIM7, MAJ6, MIN6);

    /** Where a chord holds several triads, as 7(b5) and 7(#9) do, the first of these names it. */
    private static final List<Quality> TRIAD_PRECEDENCE = List.of(MAJ, MIN, DIM, AUG, SUS4, SUS2);

    private static final int FIFTHS = 0b1_1100_0000;
    private static final int PERFECT_FIFTH = 1 << 7;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of enums.
    private final List<Quality> qualities;

    Vocabulary(Quality... qualities) {
        this.qualities = List.of(qualities);
    }

    public static Vocabulary parse(String name) {
        for (Vocabulary vocabulary : values()) {
            if (vocabulary.name().equalsIgnoreCase(name.strip())) {
                return vocabulary;
            }
        }
        throw new BadInputException(
                "unknown-vocabulary",
                PlainText.quote(name) + " is not a vocabulary; use majmin, triads, sevenths or full."
                        + Suggestion.among(
                                Stream.of(values()).map(Vocabulary::toString).toList(), name));
    }

    public List<Quality> qualities() {
        return qualities;
    }

    public boolean hasInversions() {
        return this == FULL;
    }

    /**
     * The fullest chord of this vocabulary that the given chord extends: {@code C:9/3} is {@code C:maj} in majmin and
     * {@code C:7/3} in full. It is {@link Chord#UNKNOWN} if there is none, as for {@code C:dim} in majmin.
     */
    public Chord reduce(Chord chord) {
        if (!(chord instanceof Chord.Pitched pitched)) {
            return chord;
        }
        Quality triad = triadOf(pitched).orElse(null);
        if (triad == null || !qualities.contains(triad)) {
            return Chord.UNKNOWN;
        }
        int notes = notesInFirstOctave(pitched);
        Quality quality = qualities.stream()
                .filter(q -> q.degrees().size() == 4 && holds(q.intervals(), triad) && holds(notes, q))
                .findFirst()
                .orElse(triad);
        Chord.Pitched reduced = Chord.of(pitched.root(), quality);
        return hasInversions() ? reduced.over(pitched.bassNote().pitchClass()) : reduced;
    }

    static Optional<Quality> triadOf(Chord.Pitched chord) {
        int notes = notesInFirstOctave(chord);
        return TRIAD_PRECEDENCE.stream().filter(triad -> holds(notes, triad)).findFirst();
    }

    /** Players leave out roots and perfect fifths without changing the chord, so those are put back. */
    private static int notesInFirstOctave(Chord.Pitched chord) {
        int notes = 1 | Quality.mask(chord.degrees().headSet(new Degree(8, Integer.MIN_VALUE)));
        return (notes & FIFTHS) == 0 ? notes | PERFECT_FIFTH : notes;
    }

    private static boolean holds(int notes, Quality quality) {
        return (notes & quality.intervals()) == quality.intervals();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package io.chordstream.scoring;

import io.chordstream.music.Chord;
import io.chordstream.music.Degree;
import io.chordstream.music.Vocabulary;
import java.util.HashSet;
import java.util.Set;

/**
 * A chord as mir_eval compares it (Raffel et al. 2014). In each mask, bit {@code i} stands for {@code i} semitones above
 * the root, and a bass note from outside the chord counts as one of its notes.
 *
 * @param root a pitch class, or -1 for {@code N} and {@code X}
 * @param bass semitones above the root, or -1 for {@code N} and {@code X}
 * @param notes the notes of the first octave: ninths, elevenths and thirteenths are dropped
 * @param allNotes the notes with those extensions folded into the octave
 * @param triad the triad that the chord is built on, whatever its bass
 */
record EncodedChord(int root, int bass, int notes, int allNotes, int triad) {
    static final int OCTAVE = 0xFFF;

    /** From the root up to the perfect fifth. */
    static final int UP_TO_FIFTH = 0xFF;

    private static final EncodedChord NONE = new EncodedChord(-1, -1, 0, 0, 0);

    /** Its masks have every bit set, so they equal no chord's. */
    private static final EncodedChord UNKNOWN = new EncodedChord(-1, -1, -1, -1, -1);

    static EncodedChord of(Chord chord) {
        if (!(chord instanceof Chord.Pitched pitched)) {
            return chord.equals(Chord.NONE) ? NONE : UNKNOWN;
        }
        int triad = Vocabulary.TRIADS.reduce(pitched) instanceof Chord.Pitched reduced
                ? reduced.intervals()
                : pitched.intervals() & UP_TO_FIFTH;
        return new EncodedChord(
                pitched.root().pitchClass(),
                pitched.bass().interval(),
                mask(pitched, false),
                mask(pitched, true),
                triad);
    }

    boolean isUnknown() {
        return notes < 0;
    }

    int bassPitchClass() {
        return root < 0 ? -1 : (root + bass) % 12;
    }

    /** One of this chord's masks, turned so that bit 0 is C. */
    int pitchClasses(int mask) {
        return root < 0 ? mask & OCTAVE : ((mask << root) | (mask >> (12 - root))) & OCTAVE;
    }

    /** Whether two labels name one chord, as {@code C#:9} and {@code Db:7(9)} do. */
    boolean soundsLike(EncodedChord other) {
        return root == other.root && bass == other.bass && allNotes == other.allNotes;
    }

    /** Each degree votes for its semitone and each omission against, so {@code C:min(#9,*b3)} keeps its minor third. */
    private static int mask(Chord.Pitched chord, boolean withExtensions) {
        Set<Degree> extras = new HashSet<>(chord.added());
        int[] votes = new int[12];
        for (Degree degree : chord.quality().degrees()) {
            if (degree.semitones() < 12) {
                votes[degree.interval()] = 1;
            } else {
                extras.add(degree);
            }
        }
        for (Degree degree : extras) {
            votes[degree.interval()] += withExtensions || degree.semitones() < 12 ? 1 : 0;
        }
        for (Degree degree : chord.omitted()) {
            votes[degree.interval()] -= withExtensions || degree.semitones() < 12 ? 1 : 0;
        }
        int mask = 1 << chord.bass().interval();
        for (int semitone = 0; semitone < 12; semitone++) {
            mask |= votes[semitone] > 0 ? 1 << semitone : 0;
        }
        return mask;
    }
}

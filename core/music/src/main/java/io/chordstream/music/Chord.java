package io.chordstream.music;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** A chord, no chord, or a chord that the annotator could not name. {@code toString} gives Harte syntax. */
public sealed interface Chord {
    /** No chord sounds: {@code N}. */
    Chord NONE = Unpitched.N;

    /** Not known: {@code X}. It is left out of training and of scores. */
    Chord UNKNOWN = Unpitched.X;

    /** Reads Harte syntax, such as {@code C}, {@code A:min7/b3} or {@code G:sus4(b7,9)}. */
    static Chord parse(String harte) {
        return HarteSyntax.parse(harte);
    }

    /** A chord in root position. */
    static Pitched of(Note root, Quality quality) {
        return new Pitched(root, quality, List.of(), List.of(), Degree.ROOT);
    }

    /** The chord moved up by some semitones. A moved root gets its usual name; {@link Key#spell} suits it to a key. */
    Chord transpose(int semitones);

    /** The lowest note, or {@link Bass#NONE}. */
    Bass lowest();

    /** {@link #NONE} and {@link #UNKNOWN}. */
    enum Unpitched implements Chord {
        N,
        X;

        @Override
        public Chord transpose(int semitones) {
            return this;
        }

        @Override
        public Bass lowest() {
            return Bass.NONE;
        }
    }

    /**
     * A chord with a root. Equality is of spelling: {@code C#:maj} differs from {@code Db:maj}.
     *
     * @param added degrees beyond the quality's, in rising order
     * @param omitted degrees that Harte syntax marks with {@code *}, in rising order
     */
    record Pitched(Note root, Quality quality, List<Degree> added, List<Degree> omitted, Degree bass) implements Chord {
        public Pitched {
            added = added.isEmpty() ? List.of() : List.copyOf(new TreeSet<>(added));
            omitted = omitted.isEmpty() ? List.of() : List.copyOf(new TreeSet<>(omitted));
            if (quality == Quality.LISTED && added.isEmpty() && omitted.isEmpty()) {
                throw new IllegalArgumentException("A chord needs a shorthand or a list of degrees");
            }
        }

        /** The degrees that sound, not counting a bass note from outside the chord. */
        public NavigableSet<Degree> degrees() {
            NavigableSet<Degree> degrees = new TreeSet<>(quality.degrees());
            degrees.addAll(added);
            omitted.forEach(degrees::remove);
            return degrees;
        }

        /** {@link #degrees} as a mask whose bit {@code i} stands for {@code i} semitones above the root. */
        public int intervals() {
            return Quality.mask(degrees());
        }

        public Note bassNote() {
            return bass.equals(Degree.ROOT) ? root : root.plus(bass);
        }

        public Pitched withRoot(Note newRoot) {
            return new Pitched(newRoot, quality, added, omitted, bass);
        }

        /** The chord over another bass, which is named as the chord names it if it is one of its notes. */
        public Pitched over(int bassPitchClass) {
            int interval = Math.floorMod(bassPitchClass - root.pitchClass(), 12);
            Degree newBass = degrees().stream()
                    .filter(degree -> degree.semitones() == interval)
                    .findFirst()
                    .orElse(Degree.ofSemitones(interval));
            return new Pitched(root, quality, added, omitted, newBass);
        }

        @Override
        public Pitched transpose(int semitones) {
            return semitones % 12 == 0 ? this : withRoot(Note.of(root.pitchClass() + semitones));
        }

        @Override
        public Bass lowest() {
            return new Bass.Pitched(bassNote());
        }

        @Override
        public String toString() {
            return HarteSyntax.write(this);
        }
    }
}

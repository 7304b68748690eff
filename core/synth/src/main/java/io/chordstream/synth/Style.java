package io.chordstream.synth;

/**
 * Who plays a render. {@link #BAND} and {@link #SOLO} are plain and steady. The others have real chord shapes, singers who
 * bend and drift, drummers' own grooves, and the wear of real recordings.
 */
public enum Style {
    /** Drums, bass, one or two chord instruments, a pad and a loud melody. */
    BAND,
    /** One guitar or piano. */
    SOLO,
    /** A band with singers in harmony, fills, and a bass that alternates or walks. */
    POP,
    /** Distorted guitars, mostly on power chords. */
    ROCK,
    /** Shuffles and boogie bass, under a melody that bends minor thirds over major chords. */
    BLUES,
    /** Rootless and shell voicings: over a walking bass, or one time in three alone. */
    JAZZ,
    /** A guitarist's jazz and bossa nova chords alone, with the thumb on the bass. */
    COMPING,
    /** One guitar, piano, accordion or organ, or strings, and sometimes a singer. */
    RECITAL,
    /** One chord of any quality on such an instrument, for 0.5 to 2.5 s. The input's chords are not used. */
    CHORD,
    /** A MIDI file's own instruments and drums, mostly with a singer. Without a MIDI file it is {@link #POP}. */
    WRITTEN;

    boolean isPlain() {
        return this == BAND || this == SOLO;
    }
}

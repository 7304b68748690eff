package io.chordstream.synth;

/** Who plays a render. */
public enum Style {
    /** Drums, bass, one or two chord instruments, a pad and a loud melody. */
    BAND,
    /** One guitar or piano. */
    SOLO
}

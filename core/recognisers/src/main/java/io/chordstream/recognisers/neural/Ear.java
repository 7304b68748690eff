package io.chordstream.recognisers.neural;

/** What a network hears. */
public enum Ear {
    /** Bass and treble chroma, as {@link NetworkInput}. */
    CHROMA,

    /** The pitch spectrum, as {@link SpectrumInput}. */
    SPECTRUM
}

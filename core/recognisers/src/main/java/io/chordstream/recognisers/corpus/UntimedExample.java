package io.chordstream.recognisers.corpus;

import io.chordstream.features.Chromagram;
import io.chordstream.music.sheet.ChordSheet;

/** A track's chromagram with its chords in order, but no times. */
public record UntimedExample(String id, Chromagram chromagram, ChordSheet sheet) {}

package io.chordstream.recognisers.corpus;

import io.chordstream.features.Chromagram;

/** A track's chromagram with its timed labels. Frames past the end of the labels teach nothing. */
public record Example(String id, Chromagram chromagram, Progression labels) {}

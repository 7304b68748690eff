package io.chordstream.recognisers.neural;

/** What the networks of one {@link Ear} make of a passage, and how much it counts. The weights of a passage add up to 1. */
record Opinion(Ear ear, NetworkOutput output, float weight) {}

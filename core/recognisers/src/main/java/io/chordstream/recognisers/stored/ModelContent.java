package io.chordstream.recognisers.stored;

import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Setup;

/** Exactly what a model file holds, so that writing it again gives the same checksum in any release. */
public record ModelContent(String recogniser, Setup setup, String provenance, Parameters parameters) {}

/** What a recogniser learns from: labelled chromagrams, and chord progressions that have no audio. */
@NullMarked
package io.chordstream.recognisers.corpus;

import org.jspecify.annotations.NullMarked;

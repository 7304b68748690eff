/** The service that turns chromagrams into chords, keys and bass notes. */
@NullMarked
package io.chordstream.decoderservice;

import org.jspecify.annotations.NullMarked;

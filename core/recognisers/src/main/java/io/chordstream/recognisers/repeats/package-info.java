/** The places where a song repeats itself, and what recognisers gain from them. */
@NullMarked
package io.chordstream.recognisers.repeats;

import org.jspecify.annotations.NullMarked;

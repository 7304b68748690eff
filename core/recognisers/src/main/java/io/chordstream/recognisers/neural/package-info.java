/**
 * A discriminative recogniser on the key, chord and bass structure of HPA, as its authors propose in section VII. It runs
 * in plain Java; {@code core/torch} trains it.
 */
@NullMarked
package io.chordstream.recognisers.neural;

import org.jspecify.annotations.NullMarked;

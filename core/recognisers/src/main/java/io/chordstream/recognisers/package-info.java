/** Models: loading them, training them, and analysing a track's features with them. */
@NullMarked
package io.chordstream.recognisers;

import org.jspecify.annotations.NullMarked;

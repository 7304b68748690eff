/** A chromagram as the recognisers of the papers see it: pooled into frames, transposed, and gated by tonality. */
@NullMarked
package io.chordstream.recognisers.frames;

import org.jspecify.annotations.NullMarked;

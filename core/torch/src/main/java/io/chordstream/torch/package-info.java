/** Trains the networks of {@link io.chordstream.recognisers.neural} with PyTorch. */
@NullMarked
package io.chordstream.torch;

import org.jspecify.annotations.NullMarked;

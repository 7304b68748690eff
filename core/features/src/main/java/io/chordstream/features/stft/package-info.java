/** The plainest chromagram: the power of an STFT, summed by pitch class. */
@NullMarked
package io.chordstream.features.stft;

import org.jspecify.annotations.NullMarked;

/**
 * From audio to tuning, beats and chromagrams: {@link io.chordstream.features.FeatureExtractor} is the way in.
 *
 * <p>Pitch class 0 is C. Times are seconds from the start of the audio, and a frame's time is its centre. Records hold
 * their arrays without copying them, and nobody writes to an array once it is in a record.
 */
@NullMarked
package io.chordstream.features;

import org.jspecify.annotations.NullMarked;

/**
 * Chords, keys, bass notes and timelines of them.
 *
 * <p>Pitch class 0 is C. Times are seconds from the start of the audio. Every value is immutable.
 */
@NullMarked
package io.chordstream.music;

import org.jspecify.annotations.NullMarked;

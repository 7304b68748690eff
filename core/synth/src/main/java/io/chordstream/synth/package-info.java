/**
 * Labelled training audio from chord annotations and MIDI files.
 *
 * <p>An annotation is laid on a beat grid ({@code Chart}), the {@code Arranger}, a {@code Studio} or a {@code Recital}
 * has each player write a {@code Part} over it, {@code Sounds} turn the parts into samples, and the {@code Mixer} makes a record
 * of them. Pitches are MIDI note numbers, and times are seconds from the start of the render.
 */
@NullMarked
package io.chordstream.synth;

import org.jspecify.annotations.NullMarked;

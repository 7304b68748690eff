/**
 * Tuning and tonality, both read from the spectral peaks that hold their frequency.
 */
@NullMarked
package io.chordstream.features.pitch;

import org.jspecify.annotations.NullMarked;

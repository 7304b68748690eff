/** A result as it is shown: with its corrections, its timed sheet, and the chords that the model also considered. */
@NullMarked
package io.chordstream.apiservice.rendition;

import org.jspecify.annotations.NullMarked;

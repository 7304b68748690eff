/** The tonal centroid: chroma projected on circles of fifths and thirds. */
@NullMarked
package io.chordstream.features.centroid;

import org.jspecify.annotations.NullMarked;

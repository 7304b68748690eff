/** NNLS chroma: an approximate transcription of each frame, folded into bass and treble pitch classes. */
@NullMarked
package io.chordstream.features.nnls;

import org.jspecify.annotations.NullMarked;

/** Chroma weighted by an arc-tangent model of hearing. */
@NullMarked
package io.chordstream.features.auditory;

import org.jspecify.annotations.NullMarked;

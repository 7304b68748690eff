/** The features of Sumi et al. (2008): bass pitch probability by PreFEst, and a chroma vector. */
@NullMarked
package io.chordstream.features.prefest;

import org.jspecify.annotations.NullMarked;

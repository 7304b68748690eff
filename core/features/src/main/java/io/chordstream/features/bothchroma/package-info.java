/** Reads NNLS chroma that another program has computed, such as the McGill Billboard features. */
@NullMarked
package io.chordstream.features.bothchroma;

import org.jspecify.annotations.NullMarked;

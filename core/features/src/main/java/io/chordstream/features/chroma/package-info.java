/**
 * What every chromagram is built from: its options, the analyses of a track that chromagrams share, and the pooling of
 * hops into frames.
 */
@NullMarked
package io.chordstream.features.chroma;

import org.jspecify.annotations.NullMarked;

/** Pairs files of references and estimates by track, and scores them. */
@NullMarked
package io.chordstream.api.score;

import org.jspecify.annotations.NullMarked;

/** The join of chromagrams with annotations, and the compacted topic that holds its outcome. */
@NullMarked
package io.chordstream.trainingservice.corpus;

import org.jspecify.annotations.NullMarked;

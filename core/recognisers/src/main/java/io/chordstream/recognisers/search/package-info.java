/** Deciding: the searches that turn scores by frame into a transcription. */
@NullMarked
package io.chordstream.recognisers.search;

import org.jspecify.annotations.NullMarked;

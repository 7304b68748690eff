/**
 * What a model hears, apart from what it decides: scores for chord, bass and key by frame, which can be weighted and
 * summed. Scores are natural logarithms of probabilities or likelihoods, give or take a constant for each frame.
 */
@NullMarked
package io.chordstream.recognisers.evidence;

import org.jspecify.annotations.NullMarked;

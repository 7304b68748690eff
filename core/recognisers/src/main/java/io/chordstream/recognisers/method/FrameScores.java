package io.chordstream.recognisers.method;

/**
 * The evidence for each chord in each frame.
 *
 * @param boundaries frame t covers {@code boundaries[t]} to {@code boundaries[t + 1]} seconds
 * @param logScores by frame and state: finite log likelihoods, give or take a constant for each frame
 */
public record FrameScores(ChordStates states, double[] boundaries, float[][] logScores) {}

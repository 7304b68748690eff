package io.chordstream.learning;

import io.chordstream.music.BadInputException;

/** Follows a training run. It is called on the thread that trains. */
@FunctionalInterface
public interface Progress {
    /** The share that is done, from 0 to 1. It never falls. */
    void reached(double share);

    /** One iteration of Baum-Welch over the chord sheets has ended. They count from 1. */
    default void iterated(int iteration, double logLikelihoodPerFrame) {}

    /** A track cannot be used, and training goes on without it. */
    default void leftOut(String track, BadInputException reason) {}
}

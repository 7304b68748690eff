package io.chordstream.scoring.metasong;

/**
 * How far a predicted mean may lie from the true mean over the same songs. A system is known by its index, and each array
 * holds its pseudo accuracies.
 */
interface Uncertainty {
    double varianceOfMean(int system, double[] pseudo);

    /** Both arrays are for the same songs. */
    double varianceOfDifference(int first, double[] firstPseudo, int second, double[] secondPseudo);

    /** How many standard errors lie on each side of the estimate. */
    double quantile(double probability);
}

package io.chordstream.recognisers.basssearch;

/** How the reliability of one more interval joins that of a hypothesis. */
enum Update {
    /**
     * Equation (15): the mean reliability of the earlier intervals, plus that of the new one. The paper's "previous
     * reliability" is read as their sum, since dividing the running value again and again would forget the whole song.
     */
    PAPER,
    /** Not in the paper: each interval counts for as long as it lasts, as in a semi-Markov model. */
    SUM;

    /** Puts the acoustic and bass reliabilities of a sum on the scale at which the paper's weights suit a beat or two. */
    private static final double PER_EIGHTH = 0.15;

    /** What an interval adds to a hypothesis's total. */
    double gain(double heard, double progression, int eighths) {
        return (this == SUM ? PER_EIGHTH * eighths * heard : heard) + progression;
    }

    /** The reliability by which the beam is pruned. */
    double rank(double earlierTotal, int earlierIntervals, double gain) {
        return (this == SUM ? earlierTotal : earlierTotal / Math.max(1, earlierIntervals)) + gain;
    }
}

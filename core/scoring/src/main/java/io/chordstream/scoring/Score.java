package io.chordstream.scoring;

/**
 * One metric on one track.
 *
 * @param fraction from 0 to 1; 0 if nothing could be judged, as in mir_eval
 * @param weightSeconds how much of the reference the metric could judge
 */
public record Score(double fraction, double weightSeconds) {
    static Score of(double rightSeconds, double judgedSeconds) {
        return new Score(judgedSeconds > 0 ? rightSeconds / judgedSeconds : 0, judgedSeconds);
    }

    /** Whether the reference has anything that the metric can judge. A song of power chords has no majmin score. */
    public boolean isJudged() {
        return weightSeconds > 0;
    }
}

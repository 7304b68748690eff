package io.chordstream.recognisers.hpa;

import io.chordstream.music.Quality;
import io.chordstream.recognisers.frames.PlainChord;
import io.chordstream.recognisers.markov.Gaussian;
import io.chordstream.recognisers.markov.Moments;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.method.SharedOptions;
import io.chordstream.recognisers.states.BassStates;
import java.util.Arrays;
import java.util.List;

/**
 * The emission probabilities of section IV-B: 12-dimensional Gaussians with full covariances, for the treble given the
 * chord and for the bass given the bass note.
 *
 * <p>A rare quality has too few frames to fill a covariance. So each Gaussian also gets some imagined frames, in which
 * the chord's notes are loud and the others quiet.
 */
final class EmissionModel {
    private static final double IMAGINED_FRAMES = 30;
    private static final double IMAGINED_VARIANCE = 0.06;

    private final Gaussian[] qualities;
    private final Gaussian noChord;
    private final Gaussian bassNote;
    private final Gaussian noBass;
    private final float[] qualityPenalties;
    private final float weight;
    private final float noChordPenalty;

    EmissionModel(EmissionMoments moments, Setup setup) {
        double widening = setup.get(SharedOptions.WIDENING);
        List<Quality> vocabulary = setup.vocabulary().qualities();
        qualities = new Gaussian[vocabulary.size()];
        Arrays.setAll(qualities, q -> fit(moments.quality(q), vocabulary.get(q).intervals(), widening));
        qualityPenalties = new float[qualities.length];
        for (int q = 0; q < qualities.length; q++) {
            qualityPenalties[q] = (float) SharedOptions.rareChordPenalty(vocabulary.get(q), setup);
        }
        noChord = fit(moments.noChord(), 0, widening);
        bassNote = fit(moments.bassNote(), Quality.UNISON.intervals(), widening);
        noBass = fit(moments.noBass(), 0, widening);
        weight = setup.get(SharedOptions.EMISSION_WEIGHT).floatValue();
        noChordPenalty = setup.get(SharedOptions.NO_CHORD_PENALTY).floatValue();
    }

    /** Log likelihoods by frame and chord state. */
    float[][] chordScores(Observations observations) {
        float[][] scores = new float[observations.frames()][1 + 12 * qualities.length];
        float[] onC = new float[12];
        for (int t = 0; t < scores.length; t++) {
            float[] treble = observations.treble()[t];
            float penalty = observations.chordPenalties()[t];
            scores[t][ChordStates.NO_CHORD] = weight * (noChord.logDensity(treble) - noChordPenalty);
            for (int root = 0; root < 12; root++) {
                Observations.rotated(treble, root, onC);
                for (int q = 0; q < qualities.length; q++) {
                    scores[t][ChordStates.state(q, root)] =
                            weight * (qualities[q].logDensity(onC) - qualityPenalties[q]) - penalty;
                }
            }
        }
        return scores;
    }

    /** Log likelihoods by frame and bass state. */
    float[][] bassScores(Observations observations) {
        float[][] scores = new float[observations.frames()][BassStates.SIZE];
        float[] onC = new float[12];
        for (int t = 0; t < scores.length; t++) {
            float[] bass = observations.bass()[t];
            scores[t][BassStates.NO_BASS] = weight * noBass.logDensity(bass);
            for (int note = 0; note < 12; note++) {
                scores[t][note] = weight * bassNote.logDensity(Observations.rotated(bass, note, onC));
            }
        }
        return scores;
    }

    private static Gaussian fit(Moments seen, int intervals, double widening) {
        Moments all = new Moments(12);
        all.add(seen, 1);
        all.add(PlainChord.moments(intervals, IMAGINED_VARIANCE), IMAGINED_FRAMES);
        return all.gaussian(widening);
    }
}

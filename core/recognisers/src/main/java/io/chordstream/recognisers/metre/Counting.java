package io.chordstream.recognisers.metre;

import io.chordstream.features.ChromaLayout;
import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.features.beats.BeatBands;
import io.chordstream.features.beats.CountedBeats;
import io.chordstream.features.beats.Pulse;
import java.util.List;
import java.util.Optional;

/** Finds a track's beats and bars with the networks. */
public final class Counting {
    /** The bar network's say in the tempo, against 1 for the beat network's support. */
    private static final double FITNESS_WEIGHT = 1.3;

    /** A tempo whose support is this far behind the best is not put to the bar network. */
    private static final double HOPELESS = 7;

    /** What the tempo of Ellis's tracker gains. It is right for six real songs in seven, and errs in its own way. */
    private static final double ELLIS_VOTE = 1.5;

    private static final double SAME_TEMPO = 0.06;

    /** For beats that fall between the best supported. The bar network likes four to a bar, and would count a waltz in twos. */
    private static final double CROSS_RHYTHM_COST = 6;

    private static final double SUREST_FITNESS = 4;

    /** Where Ellis's tracker finds no pulse, the network's beats need this mean probability. Speech has less. */
    private static final double LEAST_CLARITY = 0.6;

    /** With no chords they need this much, or Ellis's are taken. The network has never heard a bare metronome. */
    private static final double CLARITY_WITHOUT_CHORDS = 0.85;

    private static final int LEAST_BEATS_FOR_BARS = 8;

    private Counting() {}

    /** With the beat network's odds if the track has them and they are wanted, and else at the track's own beats. */
    public static CountedBeats of(TrackFeatures track, BeatCell.Cutter cutter, boolean withBeatNetwork) {
        Optional<Chromagram> feature = withBeatNetwork
                ? track.chromagram(BeatOdds.SETTINGS).filter(odds -> fits(odds, track))
                : Optional.empty();
        if (feature.isEmpty()) {
            return bars(track.beats(), cutter, new float[track.beats().length]);
        }
        BeatOdds odds = new BeatOdds(feature.get().values());
        CountedBeats beats = of(odds, cutter, track.tempoBpm());
        if (odds.clarity(beats.seconds()) >= (cutter.hasChords() ? LEAST_CLARITY : CLARITY_WITHOUT_CHORDS)) {
            return beats;
        }
        return track.beats().length > 0 && cutter.hasChords() ? beats : CountedBeats.unbarred(track.beats());
    }

    /** At the beats that some odds support best, however weakly. Ellis's tempo is 0 where it is not known. */
    public static CountedBeats of(BeatOdds odds, BeatCell.Cutter cutter, double ellisBpm) {
        double[] beats = odds.beatsAround(
                cutter.hasChords()
                        ? chosen(odds.trials(), cutter, ellisBpm)
                        : odds.trials().get(0));
        return bars(beats, cutter, odds.accents(beats));
    }

    /** A record from another producer may give the name to anything. */
    private static boolean fits(Chromagram odds, TrackFeatures track) {
        return odds.dimensions() == ChromaLayout.BEAT_ODDS.dimensions()
                && Math.abs(odds.frames() - track.durationSeconds() / BeatBands.HOP_SECONDS) < 2;
    }

    /** The beat network learned its tempi from renders, and the bar network from the musicians who counted real records. */
    private static BeatOdds.Trial chosen(List<BeatOdds.Trial> trials, BeatCell.Cutter cutter, double ellisBpm) {
        BeatOdds.Trial best = trials.get(0);
        double bestScore = Double.NEGATIVE_INFINITY;
        for (BeatOdds.Trial trial : trials) {
            if (trial.support() > trials.get(0).support() - HOPELESS && trial.beats().length >= LEAST_BEATS_FOR_BARS) {
                double fitness = new BarNetwork(cutter.at(trial.beats())).fitness();
                double score =
                        trial.support() + FITNESS_WEIGHT * Math.max(-SUREST_FITNESS, Math.min(SUREST_FITNESS, fitness));
                score += Math.abs(ellisBpm / new Pulse(trial.beats()).tempoBpm() - 1) < SAME_TEMPO ? ELLIS_VOTE : 0;
                score -= CROSS_RHYTHM_COST * (1 - trial.nestingWith(trials.get(0)));
                if (score > bestScore) {
                    bestScore = score;
                    best = trial;
                }
            }
        }
        return best;
    }

    private static CountedBeats bars(double[] beats, BeatCell.Cutter cutter, float[] accents) {
        return beats.length < LEAST_BEATS_FOR_BARS
                ? CountedBeats.unbarred(beats)
                : BarCount.of(beats, new BarNetwork(cutter.at(beats)), accents);
    }
}

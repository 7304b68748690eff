package io.chordstream.learning;

import io.chordstream.learning.GateReport.Standing;
import io.chordstream.learning.GateReport.Verdict;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import io.chordstream.scoring.Metric;
import io.chordstream.scoring.Scorer;
import io.chordstream.scoring.Totals;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Decides whether a candidate may replace the active model, on tracks that the candidate was not trained on.
 *
 * <p>Whether a track is held out depends on its id alone. So it stays on its side as the corpus grows, and an active
 * model that came through this gate has not been trained on it either.
 *
 * @param heldOutShare about this share of the timed tracks is held out
 * @param leastTracks with fewer held-out tracks than this, no candidate is promoted
 */
public record PromotionGate(double heldOutShare, int leastTracks) {
    public static final PromotionGate DEFAULT = new PromotionGate(0.2, 3);

    /** Every vocabulary can get this metric right, so models of any two can be compared by it. */
    private static final Metric DECIDING = Metric.MAJMIN;

    private static final List<Metric> REPORTED =
            List.of(Metric.ROOT, Metric.MAJMIN, Metric.MIREX, Metric.SEVENTHS, Metric.SEVENTHS_INV, Metric.SEG);

    /** A score this high is no guess, even on songs that hold one chord for longer. */
    private static final double SURELY_NO_GUESS = 0.6;

    /** Scores are compared as they are reported: to a hundredth of a point. */
    private static final double STEPS_PER_UNIT = 10_000;

    /** The tracks to train the candidate on, and those to judge it by. */
    public record Split(List<LabelledTrack> training, List<LabelledTrack.Timed> heldOut) {
        public Split {
            training = List.copyOf(training);
            heldOut = List.copyOf(heldOut);
        }
    }

    public PromotionGate {
        if (!(heldOutShare > 0 && heldOutShare < 1) || leastTracks < 1) {
            throw new BadInputException(
                    "bad-option",
                    "The share of tracks to hold out must be above 0 and below 1, and at least 1 track must be needed"
                            + " to judge by, not %s and %d.".formatted(heldOutShare, leastTracks));
        }
    }

    /** Whether the last 32 bits of the MD5 of the id's UTF-8, as a fraction of 2^32, are below the share. */
    public boolean holdsOut(String trackId) {
        long hash =
                UUID.nameUUIDFromBytes(trackId.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
        return Integer.toUnsignedLong((int) hash) < heldOutShare * 0x1p32;
    }

    /**
     * Holds out only timed tracks, since a sheet cannot be scored against. If they would be too few to judge by, or
     * would leave nothing to train on, none is held out.
     */
    public Split split(List<? extends LabelledTrack> tracks) {
        List<LabelledTrack> training = new ArrayList<>();
        List<LabelledTrack.Timed> heldOut = new ArrayList<>();
        for (LabelledTrack track : tracks) {
            if (track instanceof LabelledTrack.Timed timed && holdsOut(track.id())) {
                heldOut.add(timed);
            } else {
                training.add(track);
            }
        }
        return heldOut.size() < leastTracks || training.isEmpty()
                ? new Split(List.copyOf(tracks), List.of())
                : new Split(training, heldOut);
    }

    /** Scores both models, each with its own chromagram, on the held-out tracks that have both. */
    public GateReport judge(Model candidate, Model active, Split split) {
        List<LabelledTrack.Timed> tracks = split.heldOut().stream()
                .filter(track -> track.has(candidate.features()) && track.has(active.features()))
                .filter(PromotionGate::canBeScored)
                .sorted(Comparator.comparing(LabelledTrack::id))
                .toList();
        if (tracks.size() < leastTracks) {
            return unjudged(candidate, active, split);
        }
        Standing challenger = standing(candidate, tracks);
        Standing holder = standing(active, tracks);
        double guess = score(tracks, PromotionGate::commonestChord).weighted(DECIDING);
        Verdict verdict = verdict(deciding(challenger), deciding(holder), guess);
        String reason = String.format(
                Locale.ROOT,
                "%s: on %d held-out %s, %s scores %.2f%% %s and %s scores %.2f%%.%s",
                verdict == Verdict.NO_WORSE ? "Promoted" : "Not promoted",
                tracks.size(),
                tracks.size() == 1 ? "track" : "tracks",
                candidate.id(),
                100 * deciding(challenger),
                DECIDING,
                active.id(),
                100 * deciding(holder),
                verdict == Verdict.NO_BETTER_THAN_GUESSING
                        ? " That is no better than guessing one chord for each track. Check the annotations."
                        : "");
        List<String> ids = tracks.stream().map(LabelledTrack::id).toList();
        return new GateReport(
                verdict, reason, challenger, holder, split.training().size(), ids);
    }

    /** On scrambled labels both models score by chance, and chance may favour the candidate. */
    private static Verdict verdict(double candidate, double active, double guess) {
        if (candidate < active) {
            return Verdict.WORSE;
        }
        return candidate > guess || candidate >= SURELY_NO_GUESS ? Verdict.NO_WORSE : Verdict.NO_BETTER_THAN_GUESSING;
    }

    private GateReport unjudged(Model candidate, Model active, Split split) {
        String reason = String.format(
                Locale.ROOT,
                "Not promoted: there are too few tracks to judge by. The gate holds out about %.0f%% of the tracks that"
                        + " have timed chords, and needs %d of them with the chromagrams of both %s and %s.",
                100 * heldOutShare,
                leastTracks,
                candidate.id(),
                active.id());
        return new GateReport(
                Verdict.TOO_FEW_TRACKS,
                reason,
                new Standing(candidate.id(), Map.of()),
                new Standing(active.id(), Map.of()),
                split.training().size(),
                List.of());
    }

    private static Standing standing(Model model, List<LabelledTrack.Timed> tracks) {
        Totals totals = score(
                tracks,
                track -> model.analyse(track.id(), track.features(), DecodeOptions.DEFAULT)
                        .transcription()
                        .chords());
        return new Standing(
                model.id(),
                REPORTED.stream()
                        .collect(Collectors.toMap(
                                Metric::toString,
                                metric -> Math.round(totals.weighted(metric) * STEPS_PER_UNIT) / STEPS_PER_UNIT)));
    }

    private static Totals score(
            List<LabelledTrack.Timed> tracks, Function<LabelledTrack.Timed, Timeline<Chord>> estimate) {
        return Totals.of(tracks.stream()
                .map(track -> Scorer.chords(track.labels().chords(), estimate.apply(track)))
                .toList());
    }

    private static double deciding(Standing standing) {
        return standing.metrics().getOrDefault(DECIDING.toString(), 0.0);
    }

    private static boolean canBeScored(LabelledTrack.Timed track) {
        Timeline<Chord> chords = track.labels().chords();
        return Scorer.chords(chords, chords).get(DECIDING).isJudged();
    }

    /** The best that can be done on a track without listening to it. */
    private static Timeline<Chord> commonestChord(LabelledTrack.Timed track) {
        Timeline<Chord> triads = track.labels().chords().map(Vocabulary.MAJMIN::reduce);
        Chord commonest = triads.secondsByLabel(0, triads.durationSeconds()).entrySet().stream()
                .filter(entry -> !entry.getKey().equals(Chord.UNKNOWN))
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(Chord.NONE);
        return Timeline.constant(commonest, triads.durationSeconds());
    }
}

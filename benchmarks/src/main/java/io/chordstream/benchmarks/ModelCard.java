package io.chordstream.benchmarks;

import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.corpus.Progression;
import io.chordstream.scoring.Scorer;
import io.chordstream.scoring.Totals;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The figures of a model card: scores, keys, recall by quality, calibration and speed. Arguments: MODEL FOLDER [OPTION=VALUE...]. */
final class ModelCard {
    private static final int CONFIDENCE_BINS = 10;
    private static final double LONGEST_SINGLE_CHORD_SECONDS = 2;

    /** Adds up how much was right, of how much. */
    private record Share(double right, double all) {
        Share plus(Share other) {
            return new Share(right + other.right, all + other.all);
        }
    }

    private Totals totals = Totals.NONE;
    private int rightTonics;

    /** Of the tracks that are one chord: how many were named exactly, and how many of the major and minor ones by their triad. */
    private Share singleChords = new Share(0, 0);

    private Share singleTriads = new Share(0, 0);
    private final Map<String, Share> recalls = new TreeMap<>();

    /** By bin of confidence, the excess of the confidences over what was right: by segments, and by seconds. */
    private final double[][] overconfidence = new double[2][CONFIDENCE_BINS];

    private final double[] calibrationWeights = new double[2];

    private ModelCard() {}

    public static void main(String[] arguments) {
        Model model = ModelArgument.of(arguments[0], Arrays.asList(arguments).subList(2, arguments.length));
        ModelCard card = new ModelCard();
        double cpuSeconds = 0;
        double audioSeconds = 0;
        for (LabelledTrack.Timed track : LabelledFolder.read(Path.of(arguments[1]), model)) {
            double start = CpuClock.seconds();
            Transcription found =
                    model.analyse("", track.features(), DecodeOptions.DEFAULT).transcription();
            cpuSeconds += CpuClock.seconds() - start;
            audioSeconds += found.durationSeconds();
            card.add(track.labels(), found);
        }
        System.out.printf("%s: %.0f times real time%n", model.id(), audioSeconds / cpuSeconds);
        card.print();
    }

    private void add(Progression truth, Transcription found) {
        totals = totals.plus(Scorer.chords(truth.chords(), found.chords()));
        rightTonics += tonic(truth.keys()) == tonic(found.keys()) ? 1 : 0;
        Timeline<Chord> reference = truth.chords().map(ModelCard::comparable);
        Timeline<Chord> estimate = found.chords().map(ModelCard::rootPosition);
        for (Segment<Chord> segment : reference.map(ModelCard::rootPosition).segments()) {
            String quality = segment.label() instanceof Chord.Pitched chord
                    ? chord.quality().shorthand()
                    : segment.label().toString();
            double right =
                    estimate.secondsByLabel(segment.start(), segment.end()).getOrDefault(segment.label(), 0.0);
            recalls.merge(quality, new Share(right, segment.durationSeconds()), Share::plus);
        }
        if (reference.segments().size() == 1 && reference.durationSeconds() <= LONGEST_SINGLE_CHORD_SECONDS) {
            addSingle(rootPosition(reference.at(0)), estimate.prevalent(0, estimate.durationSeconds()));
        }
        for (int i = 0; i < found.confidences().size(); i++) {
            calibrate(found.chords().segments().get(i), found.confidences().get(i), reference);
        }
    }

    private void addSingle(Chord played, Chord heard) {
        singleChords = singleChords.plus(new Share(played.equals(heard) ? 1 : 0, 1));
        if (Vocabulary.MAJMIN.reduce(played).equals(played)) {
            singleTriads =
                    singleTriads.plus(new Share(played.equals(comparable(Vocabulary.MAJMIN.reduce(heard))) ? 1 : 0, 1));
        }
    }

    /** A segment is right for the share of its annotated time in which root, quality and bass all are. */
    private void calibrate(Segment<Chord> segment, double confidence, Timeline<Chord> reference) {
        Map<Chord, Double> seconds = reference.secondsByLabel(segment.start(), segment.end());
        seconds.remove(Chord.UNKNOWN);
        double annotated =
                seconds.values().stream().mapToDouble(Double::doubleValue).sum();
        if (annotated > 0) {
            double excess = confidence - seconds.getOrDefault(comparable(segment.label()), 0.0) / annotated;
            double[] weights = {1, annotated};
            for (int way = 0; way < weights.length; way++) {
                overconfidence[way][Math.min(CONFIDENCE_BINS - 1, (int) (confidence * CONFIDENCE_BINS))] +=
                        weights[way] * excess;
                calibrationWeights[way] += weights[way];
            }
        }
    }

    private void print() {
        totals.weightedByName().forEach((name, score) -> System.out.printf("%s %.1f, ", name, 100 * score));
        System.out.printf("%nmain tonic right for %d of %d songs%n", rightTonics, totals.tracks());
        if (singleChords.all > 0) {
            System.out.printf(
                    "single chords: %.0f of %.0f exactly; %.0f of the %.0f major and minor ones by majmin%n",
                    singleChords.right, singleChords.all, singleTriads.right, singleTriads.all);
        }
        recalls.remove(Chord.UNKNOWN.toString());
        recalls.forEach((quality, share) ->
                System.out.printf("%s: recall %.0f%% of %.0f s%n", quality, 100 * share.right / share.all, share.all));
        System.out.printf(
                "calibration error %.3f by segments, %.3f by seconds%n", calibrationError(0), calibrationError(1));
    }

    private double calibrationError(int way) {
        return IntStream.range(0, CONFIDENCE_BINS)
                        .mapToDouble(bin -> Math.abs(overconfidence[way][bin]))
                        .sum()
                / calibrationWeights[way];
    }

    private static int tonic(Timeline<Key> keys) {
        return keys.secondsByLabel(0, keys.durationSeconds()).entrySet().stream()
                .filter(entry -> entry.getKey() instanceof Key.Tonal)
                .max(Map.Entry.comparingByValue())
                .map(entry -> ((Key.Tonal) entry.getKey()).tonic().pitchClass())
                .orElse(-1);
    }

    private static Chord comparable(Chord chord) {
        return Key.NONE.spell(Vocabulary.FULL.reduce(chord));
    }

    private static Chord rootPosition(Chord chord) {
        return comparable(chord) instanceof Chord.Pitched pitched
                ? Chord.of(pitched.root(), pitched.quality())
                : comparable(chord);
    }
}

package io.chordstream.models;

import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.corpus.Example;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.neural.Ear;
import io.chordstream.recognisers.neural.NetworkShape;
import io.chordstream.torch.Course;
import io.chordstream.torch.Shelf;
import io.chordstream.torch.TorchTrainer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "train", description = "Trains one network. Run again, it goes on from its last checkpoint.")
final class TrainStep implements Runnable {
    private static final int STEPS_PER_REPORT = 250;

    @Option(
            names = "--shelf",
            required = true,
            description = "FOLDER=SHARE: cached tracks, and how often they are drawn.")
    private Map<Path, Double> shelves = new LinkedHashMap<>();

    @Option(names = "--ear", required = true)
    private Ear ear = Ear.CHROMA;

    @Option(names = "--channels")
    private int channels = 64;

    @Option(names = "--from", description = "The checkpoint of an earlier stage, or a .model file with one network.")
    private Optional<Path> from = Optional.empty();

    @Option(names = "--steps", required = true)
    private int steps;

    @Option(names = "--rate", required = true, arity = "2", description = "The first and the last learning rate.")
    private double[] rates = {};

    @Option(names = "--dropout")
    private double dropout;

    @Option(names = "--seed", required = true)
    private long seed;

    @Option(names = "--half", description = "Multiply in bfloat16.")
    private boolean half;

    @Option(names = "--out", required = true, description = "The checkpoint.")
    private Path out = Path.of("");

    private double losses;

    @Override
    public void run() {
        List<Shelf> read = shelves.entrySet().stream()
                .map(shelf -> new Shelf(examples(shelf.getKey()), shelf.getValue()))
                .toList();
        TorchTrainer.train(
                new NetworkShape(ear, channels, Vocabulary.FULL.qualities().size()),
                new ChordStates(Vocabulary.FULL),
                from.map(AssembleStep::parameters),
                new Course(read, steps, rates[0], rates[1], dropout, seed, half, Optional.of(out)),
                this::report);
    }

    private List<Example> examples(Path folder) {
        List<Example> examples = new ArrayList<>();
        for (CachedTrack track : CachedTrack.in(folder)) {
            track.labels().ifPresent(labels -> {
                TrackFeatures features = track.features(ear == Ear.SPECTRUM);
                examples.add(new Example(track.id(), features.chromagrams().get(ear.ordinal()), labels));
            });
        }
        double seconds = examples.stream()
                .mapToDouble(example -> example.chromagram().durationSeconds())
                .sum();
        System.out.printf("%s: %d tracks, %.1f hours%n", folder, examples.size(), seconds / 3600);
        return examples;
    }

    private void report(int step, float loss) {
        losses += loss;
        if (step % STEPS_PER_REPORT == 0) {
            System.out.printf(
                    "%tT step %d of %d: loss %.3f%n",
                    System.currentTimeMillis(), step, steps, losses / STEPS_PER_REPORT);
            losses = 0;
        }
    }
}

package io.chordstream.models;

import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.corpus.Example;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.neural.Ear;
import io.chordstream.recognisers.neural.NetworkShape;
import io.chordstream.torch.Shelf;
import io.chordstream.torch.TorchTrainer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "train", description = "Trains one network. Run again, it goes on from its last checkpoint.")
final class TrainStep implements Runnable {

    @Option(
            names = "--shelf",
            required = true,
            description = "FOLDER=SHARE: cached tracks, and how often they are drawn.")
    private Map<Path, Double> shelves = new LinkedHashMap<>();

    @Option(names = "--ear", required = true)
    private Ear ear = Ear.CHROMA;

    @Option(names = "--channels")
    private int channels = 64;

    @Mixin
    private CourseOptions course = new CourseOptions();

    @Override
    public void run() {
        List<Shelf> read = shelves.entrySet().stream()
                .map(shelf -> new Shelf(examples(shelf.getKey()), shelf.getValue()))
                .toList();
        TorchTrainer.train(
                new NetworkShape(ear, channels, Vocabulary.FULL.qualities().size()),
                new ChordStates(Vocabulary.FULL),
                read,
                course.start(),
                course.course(),
                course);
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
}

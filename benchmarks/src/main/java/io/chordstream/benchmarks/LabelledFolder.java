package io.chordstream.benchmarks;

import io.chordstream.cli.console.Batch;
import io.chordstream.cli.console.Console;
import io.chordstream.cli.input.FeatureLoader;
import io.chordstream.cli.input.TrainingFolders;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.recognisers.Model;
import java.nio.file.Path;
import java.util.List;

/** The labelled tracks of a folder, with the features that a model needs. */
final class LabelledFolder {
    private LabelledFolder() {}

    static List<LabelledTrack.Timed> read(Path folder, Model model) {
        Console console = Console.ofProcess();
        return new TrainingFolders(
                        console,
                        new Batch(console, 1),
                        new FeatureLoader(AudioLimits.DEFAULT),
                        AnnotationLimits.DEFAULT)
                .read(List.of(folder), List.of(model.features()));
    }
}

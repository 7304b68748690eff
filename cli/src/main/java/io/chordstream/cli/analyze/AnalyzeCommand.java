package io.chordstream.cli.analyze;

import io.chordstream.cli.console.Batch;
import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.Task;
import io.chordstream.cli.input.FeatureLoader;
import io.chordstream.cli.input.Recording;
import io.chordstream.cli.options.AudioLimitOptions;
import io.chordstream.cli.options.ModelOptions;
import io.chordstream.cli.options.ThreadOptions;
import io.chordstream.cli.output.ResultOptions;
import io.chordstream.cli.output.ResultWriter;
import io.chordstream.features.TrackFeatures;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "analyze",
        header = "Finds the chords, keys and bass notes of recordings.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  chordstream analyze song.mp3",
            "  chordstream analyze song.mp3 --vocabulary majmin --format lab",
            "  chordstream analyze albums/ --out labels/",
            "  chordstream analyze albums/ --model mine.model --format json"
        })
public final class AnalyzeCommand implements Task {
    @Parameters(
            paramLabel = "PATH",
            arity = "1..*",
            description = "Audio, video or *.bothchroma.csv[.gz] files, or folders of them.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private AudioLimitOptions audio = new AudioLimitOptions();

    @Override
    public void run(Console console) {
        Batch batch = threads.batch(console);
        Model model = modelOptions.model();
        DecodeOptions decoding = modelOptions.decoding(model);
        List<Recording> recordings = Recording.find(paths, console);
        ResultWriter writer = results.open(console, recordings.size() > 1);
        FeatureLoader loader = new FeatureLoader(audio.limits());
        batch.run(
                "Analysing",
                recordings,
                (recording, progress) -> {
                    TrackFeatures features = loader.load(recording.file(), List.of(model.features()), progress);
                    return model.analyse(recording.id(), features, decoding);
                },
                writer::write);
    }
}

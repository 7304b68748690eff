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
import io.chordstream.cli.page.PageExtras;
import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Analysis;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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
            "  chordstream analyze song.mp3 --format html > song.html",
            "  chordstream analyze albums/ --out labels/ --skip-existing",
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

    @Option(names = "--skip-existing", description = "Leave out inputs whose files are already in --out.")
    private boolean skipExisting;

    @Option(
            names = "--reference",
            paramLabel = "PATH",
            description = "An annotation, or a folder of them by id. The html page shows where it differs.")
    private @Nullable Path reference;

    private record Result(Analysis analysis, PageExtras extras) {}

    @Override
    public void run(Console console) {
        Batch batch = threads.batch(console);
        Model model = modelOptions.model();
        DecodeOptions decoding = modelOptions.decoding(model);
        List<Recording> recordings = Recording.find(paths, console);
        ResultWriter writer = results.open(console, recordings.size() > 1);
        References references = reference == null ? References.NONE : References.at(reference, console);
        FeatureLoader loader = new FeatureLoader(audio.limits());
        batch.run(
                "Analysing",
                skipExisting ? unwritten(recordings, writer, console) : recordings,
                (recording, progress) -> {
                    Optional<Timeline<Chord>> chords = references.chordsOf(recording.id(), console);
                    TrackFeatures features = loader.load(recording.file(), List.of(model.features()), progress);
                    return new Result(
                            model.analyse(recording.id(), features, decoding),
                            new PageExtras(
                                    Optional.of(recording.file()), features.chromagram(model.features()), chords));
                },
                (recording, result) -> writer.write(recording, result.analysis(), result.extras()));
    }

    private static List<Recording> unwritten(List<Recording> recordings, ResultWriter writer, Console console) {
        List<Recording> left = recordings.stream()
                .filter(recording -> !writer.hasWritten(recording))
                .toList();
        if (left.size() < recordings.size()) {
            console.note("Skipping " + (recordings.size() - left.size()) + " of " + recordings.size()
                    + ", as already done.");
        }
        return left;
    }
}

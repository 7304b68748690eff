package io.chordstream.cli.features;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.api.batch.Batch;
import io.chordstream.api.input.FeatureLoader;
import io.chordstream.api.input.Recording;
import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.StandardInput;
import io.chordstream.cli.console.Task;
import io.chordstream.cli.console.UsageException;
import io.chordstream.cli.options.AudioLimitOptions;
import io.chordstream.cli.options.Names;
import io.chordstream.cli.options.ThreadOptions;
import io.chordstream.cli.output.OutputFolder;
import io.chordstream.features.Chromas;
import io.chordstream.features.FeatureSettings;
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
        name = "features",
        header = "Computes chromagrams as CSV: the time, then the values.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  chordstream features song.mp3 --chroma lbc",
            "  chordstream features albums/ --chroma lbc:hpss=off --out chroma/"
        })
public final class FeaturesCommand implements Task {
    @Parameters(
            paramLabel = "PATH",
            arity = "1..*",
            description =
                    "Audio, video or *.bothchroma.csv[.gz] files, or folders of them; - is audio on standard input.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--chroma",
            required = true,
            paramLabel = "NAME",
            completionCandidates = Names.OfChromas.class,
            description = "One of: ${COMPLETION-CANDIDATES}. Options follow a colon, as in lbc:hpss=off.")
    private String chroma = "";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write <id>.<chroma>.csv into this folder, instead of printing.")
    private @Nullable Path out;

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private AudioLimitOptions audio = new AudioLimitOptions();

    @Override
    public void run(Console console) {
        Batch batch = threads.batch(console);
        FeatureSettings settings = UsageException.checking(() -> Chromas.resolve(FeatureSettings.parse(chroma)));
        Optional<OutputFolder> folder = Optional.ofNullable(out).map(OutputFolder::prepare);
        List<Recording> recordings =
                Recording.find(StandardInput.replaceDash(paths, audio.limits().maxBytes()), console);
        FeatureLoader loader = new FeatureLoader(audio.limits());
        batch.run(
                "Computing",
                recordings,
                (recording, progress) -> loader.load(recording.file(), List.of(settings), progress),
                (recording, features) -> {
                    features.warnings().forEach(warning -> console.warn(recording + ": " + warning));
                    String csv = ChromaCsv.write(features.chromagram(settings).orElseThrow());
                    if (folder.isPresent()) {
                        OutputFolder.warnIfRenamed(recording, console);
                        folder.get()
                                .write(recording.outputName() + "." + settings.chroma() + ".csv", csv.getBytes(UTF_8));
                    } else {
                        console.print(recordings.size() > 1 ? ChromaCsv.heading(recording.id()) + csv : csv);
                    }
                });
    }
}

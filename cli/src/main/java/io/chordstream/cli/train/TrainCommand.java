package io.chordstream.cli.train;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.ProgressBar;
import io.chordstream.cli.console.Task;
import io.chordstream.cli.input.FeatureLoader;
import io.chordstream.cli.input.TrainingFolders;
import io.chordstream.cli.options.AnnotationLimitOptions;
import io.chordstream.cli.options.AudioLimitOptions;
import io.chordstream.cli.options.ThreadOptions;
import io.chordstream.cli.output.OutputFile;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.ModelFile;
import io.chordstream.recognisers.TrainingPlan;
import io.chordstream.recognisers.corpus.Corpus;
import io.chordstream.recognisers.corpus.Example;
import io.chordstream.recognisers.corpus.Progression;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        header = "Trains a model on recordings and their annotations.",
        description = "song.mp3 is paired with song.chords.lab, and with song.key.lab if there is one.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  chordstream train corpus/ --recogniser hpa --out mine.model",
            "  chordstream train audio/ labels/ --from hpa --out adapted.model",
            "  chordstream analyze song.mp3 --model mine.model"
        })
public final class TrainCommand implements Task {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "Folders of recordings and annotations.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The model file to write.")
    private Path out = Path.of("");

    @Mixin
    private PlanOptions planOptions = new PlanOptions();

    @Option(
            names = "--progressions",
            paramLabel = "DIR",
            description =
                    "Annotations without audio, which teach only how chords and keys follow each other. Repeatable.")
    private List<Path> progressionFolders = new ArrayList<>();

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private AudioLimitOptions audio = new AudioLimitOptions();

    @Mixin
    private AnnotationLimitOptions annotations = new AnnotationLimitOptions();

    @Override
    public void run(Console console) {
        TrainingPlan plan = planOptions.plan(FeatureLoader.findsOnlyChromaFiles(folders));
        TrainingFolders reader = new TrainingFolders(
                console, threads.batch(console), new FeatureLoader(audio.limits()), annotations.limits());
        OutputFile modelFile = OutputFile.prepare(out);
        List<Progression> progressions = reader.progressions(progressionFolders);
        List<Example> examples = reader.read(folders, List.of(plan.features())).stream()
                .map(track -> track.example(plan.features()))
                .toList();
        Model model;
        try (ProgressBar bar = console.progress("Training", 1)) {
            model = plan.train(new Corpus(examples, progressions), bar.step());
        }
        modelFile.write(ModelFile.write(model));
        console.note("Wrote " + out + ", version " + model.version() + ". " + model.provenance());
    }
}

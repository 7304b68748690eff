package io.chordstream.cli.align;

import io.chordstream.api.Chordstream;
import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.Task;
import io.chordstream.cli.options.AnnotationLimitOptions;
import io.chordstream.cli.options.AudioLimitOptions;
import io.chordstream.cli.options.ModelOptions;
import io.chordstream.cli.options.Names;
import io.chordstream.cli.output.ResultOptions;
import io.chordstream.cli.output.ResultWriter;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.Model;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "align",
        header = "Times a chord sheet against a recording.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  chordstream align song.mp3 song.cho",
            "  chordstream align song.mp3 song.txt --format lab",
            "  chordstream align song.mp3 song.cho --forced --out labels/"
        })
public final class AlignCommand implements Task {
    @Parameters(index = "0", paramLabel = "AUDIO", description = "An audio, video or chroma file.")
    private Path recording = Path.of("");

    @Parameters(index = "1", paramLabel = "SHEET", description = "ChordPro, or chords above lyrics.")
    private Path sheetFile = Path.of("");

    @Option(names = "--forced", description = "Play every chord once and in order, with no repeats or skips.")
    private boolean forced;

    @Option(
            names = "--model",
            paramLabel = "NAME|FILE",
            completionCandidates = Names.OfModels.class,
            description = "A model file, or one of: ${COMPLETION-CANDIDATES}.")
    private String modelName = BundledModels.DEFAULT;

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Mixin
    private AudioLimitOptions audio = new AudioLimitOptions();

    @Mixin
    private AnnotationLimitOptions annotations = new AnnotationLimitOptions();

    @Override
    public void run(Console console) {
        Model model = ModelOptions.load(modelName);
        ResultWriter writer = results.open(console, false);
        Chordstream chordstream = new Chordstream()
                .withModel(model)
                .withLimits(audio.limits())
                .withLimits(annotations.limits())
                .withWarnings(console::warn);
        writer.write(forced ? chordstream.alignForced(recording, sheetFile) : chordstream.align(recording, sheetFile));
    }
}

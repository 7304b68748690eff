package io.chordstream.cli.align;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.Task;
import io.chordstream.cli.input.FeatureLoader;
import io.chordstream.cli.options.AnnotationLimitOptions;
import io.chordstream.cli.options.AudioLimitOptions;
import io.chordstream.cli.options.ModelOptions;
import io.chordstream.cli.options.Names;
import io.chordstream.cli.output.ResultOptions;
import io.chordstream.cli.output.ResultWriter;
import io.chordstream.cli.page.PageExtras;
import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Analysis;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnnotationFile;
import io.chordstream.music.format.TrackFiles;
import io.chordstream.music.sheet.ChordSheet;
import io.chordstream.music.sheet.TimedSheet;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.align.Alignment;
import io.chordstream.recognisers.align.AlignmentMode;
import io.chordstream.recognisers.align.SheetAligner;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
        ChordSheet sheet = readSheet();
        sheet.warnings().forEach(warning -> console.warn(sheetFile + ": " + warning));
        TrackFeatures features =
                new FeatureLoader(audio.limits()).load(recording, List.of(model.features()), share -> {});
        Alignment alignment = new SheetAligner(
                        model.evidence(features), sheet, forced ? AlignmentMode.FORCED : AlignmentMode.JUMP)
                .align();
        Analysis heard = model.analyse(TrackFiles.idOf(recording), features, DecodeOptions.DEFAULT);
        writer.write(
                heard.withTranscription(
                        alignment.transcription(heard.transcription().keys())),
                new TimedSheet(sheet, alignment.transposition(), alignment.fit(), alignment.lines()),
                new PageExtras(Optional.of(recording), features.chromagram(model.features()), Optional.empty()));
        if (!alignment.fits()) {
            console.warn(String.format(
                    Locale.ROOT,
                    "%s: poor fit (%.2f, below %.2f). It may be another song's sheet, or cover little of this one.",
                    sheetFile,
                    alignment.fit(),
                    Alignment.LEAST_FIT));
        }
    }

    private ChordSheet readSheet() {
        if (AnnotationFile.read(sheetFile, annotations.limits()) instanceof AnnotationFile.Sheet untimed) {
            return untimed.sheet();
        }
        throw new BadInputException(
                "bad-sheet", sheetFile + ": is an annotation, not a chord sheet; compare it with 'score'");
    }
}

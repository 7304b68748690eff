package io.chordstream.cli.score;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.api.batch.Batch;
import io.chordstream.api.score.LabelReader;
import io.chordstream.api.score.LabelSource;
import io.chordstream.api.score.Partners;
import io.chordstream.api.score.Systems;
import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.Task;
import io.chordstream.cli.options.AnnotationLimitOptions;
import io.chordstream.cli.options.ReadingOptions;
import io.chordstream.cli.options.ThreadOptions;
import io.chordstream.cli.output.OutputFolder;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.LabFile;
import io.chordstream.text.PlainText;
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
        name = "consensus",
        header = "Combines several systems' chords by majority vote.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  chordstream consensus a.lab b.lab c.jams",
            "  chordstream consensus mine/ chordino/ madmom/ --out voted/"
        })
public final class ConsensusCommand implements Task {
    @Parameters(
            arity = "2..*",
            paramLabel = "ESTIMATE",
            description = "A file or a folder for each system. Name the best first: it breaks ties.")
    private List<Path> estimates = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write <id>.chords.lab into this folder, instead of printing.")
    private @Nullable Path out;

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Mixin
    private AnnotationLimitOptions annotations = new AnnotationLimitOptions();

    @Override
    public void run(Console console) {
        Batch batch = threads.batch(console);
        LabelReader reader = new LabelReader(console, reading.hints(), annotations.limits());
        Optional<OutputFolder> folder = Optional.ofNullable(out).map(OutputFolder::prepare);
        List<LabelSource> sources =
                estimates.stream().map(path -> LabelSource.open(path, console)).toList();
        Systems systems = new Systems(
                sources.stream()
                        .map(source -> source.pairedWith(sources.get(0)))
                        .toList(),
                false);
        Partners partners = Partners.among(systems.sources());
        partners.complaints().forEach(console::warn);
        batch.run("Voting", partners.ids(), (id, progress) -> vote(id, systems, reader), (id, lab) -> {
            if (folder.isPresent()) {
                folder.get().write(id + ".chords.lab", lab.getBytes(UTF_8));
            } else {
                console.print(partners.ids().size() > 1 ? "# " + PlainText.oneLine(id) + "\n" + lab : lab);
            }
        });
    }

    private static String vote(String id, Systems systems, LabelReader reader) {
        return Systems.vote(systems.read(id, reader).values())
                .map(LabFile::write)
                .orElseThrow(
                        () -> new BadInputException("bad-annotation", id + ": no system has timed chords for it."));
    }
}

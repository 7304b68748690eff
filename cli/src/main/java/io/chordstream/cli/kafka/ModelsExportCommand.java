package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.output.OutputFile;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.ModelFile;
import io.chordstream.registry.ModelRegistry;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", header = "Writes one of a pipeline's models to a file.")
final class ModelsExportCommand extends ModelsAction {
    @Parameters(paramLabel = "MODEL", description = "NAME@VERSION, a version, or a name for its active version.")
    private String reference = "";

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The model file to write.")
    private Path out = Path.of("");

    @Override
    void run(Pipeline pipeline, ModelRegistry registry, Console console) {
        Model model = registry.current().get(reference);
        OutputFile.prepare(out).write(ModelFile.write(model));
        console.note("Wrote " + model.id() + " to " + out + ".");
    }
}

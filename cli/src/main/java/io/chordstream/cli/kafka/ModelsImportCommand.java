package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.events.models.ModelId;
import io.chordstream.events.models.StoredModel;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.ModelFile;
import io.chordstream.registry.ModelRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", header = "Stores a model file on the broker.")
final class ModelsImportCommand extends ModelsAction {
    @Parameters(paramLabel = "FILE", description = "A file from 'train' or 'models export'.")
    private Path file = Path.of("");

    @Option(names = "--as", paramLabel = "NAME", description = "Its name. Default: the file's, without the extension.")
    private @Nullable String name;

    @Option(names = "--promote", description = "Also make it the active version of that name.")
    private boolean promote;

    @Override
    void run(Pipeline pipeline, ModelRegistry registry, Console console) {
        Model model = ModelFile.read(file);
        ModelId id = new ModelId(Objects.requireNonNullElse(name, model.name()), model.version());
        StoredModel stored = new StoredModel(id, ModelFile.write(model));
        if (promote) {
            registry.publish(List.of(stored, registry.current().promotionOf(id)));
            showActive(id.name(), registry, console);
        } else {
            registry.publish(List.of(stored));
            console.print(id + " is stored.\n");
        }
    }
}

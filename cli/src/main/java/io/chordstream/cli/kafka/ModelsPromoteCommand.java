package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.events.models.ModelId;
import io.chordstream.events.models.ModelRecord;
import io.chordstream.events.models.StoredModel;
import io.chordstream.recognisers.ModelFile;
import io.chordstream.registry.ModelCatalogue;
import io.chordstream.registry.ModelRegistry;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "promote", header = "Makes a version the active one, whatever the gate said of it.")
final class ModelsPromoteCommand extends ModelsAction {
    @Parameters(paramLabel = "MODEL", description = "NAME@VERSION, a version, or a name for its active version.")
    private String reference = "";

    @Option(names = "--as", paramLabel = "NAME", description = "Promote it under this name, such as default.")
    private @Nullable String otherName;

    @Override
    void run(Pipeline pipeline, ModelRegistry registry, Console console) {
        ModelCatalogue catalogue = registry.current();
        ModelId source = catalogue.resolve(reference);
        ModelId target = otherName == null ? source : new ModelId(otherName, source.version());
        List<ModelRecord> records = new ArrayList<>();
        if (catalogue.find(target.toString()).isEmpty()) {
            records.add(new StoredModel(target, ModelFile.write(catalogue.get(source.toString()))));
        }
        records.add(catalogue.promotionOf(target));
        registry.publish(records);
        showActive(target.name(), registry, console);
    }
}

package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.registry.ModelRegistry;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "rollback",
        header = "Goes back to the version that was active before, and in the end to the bundled one.")
final class ModelsRollbackCommand extends ModelsAction {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The model. Default: ${DEFAULT-VALUE}.")
    private String name = BundledModels.DEFAULT;

    @Override
    void run(Pipeline pipeline, ModelRegistry registry, Console console) {
        registry.publish(List.of(registry.current().rollbackOf(name)));
        showActive(name, registry, console);
    }
}

package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.Task;
import io.chordstream.cli.output.ResultOptions;
import io.chordstream.cli.output.ResultWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        header = "Shows a pipeline's results and failures as they come.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  chordstream watch", "  chordstream watch --from-beginning --format json"})
public final class WatchCommand implements Task {
    @Option(names = "--from-beginning", description = "Start with all that the broker still holds.")
    private boolean fromBeginning;

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Override
    public void run(Console console) {
        ResultWriter writer = results.open(console, true);
        Pipeline pipeline = broker.connect();
        try (Outcomes outcomes = new Outcomes(pipeline, fromBeginning, console, writer)) {
            console.note("Watching " + pipeline.bootstrap() + ". Ctrl-C stops.");
            outcomes.showAll();
        }
    }
}

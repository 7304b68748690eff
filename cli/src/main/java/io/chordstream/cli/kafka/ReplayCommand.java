package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.Task;
import io.chordstream.events.Failure;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        header = "Publishes the records that failed again.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  chordstream replay --dry-run", "  chordstream replay --code uri-unavailable --since 2h"})
public final class ReplayCommand implements Task {
    @Mixin
    private FailureFilter filter = new FailureFilter();

    @Option(names = "--dry-run", description = "List the records, and publish nothing.")
    private boolean dryRun;

    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Override
    public void run(Console console) {
        Pipeline pipeline = broker.connect();
        Map<String, List<Failure>> byTopic = OpenFailures.find(pipeline, filter, console).stream()
                .collect(Collectors.groupingBy(failure -> failure.source().topic(), TreeMap::new, Collectors.toList()));
        Replayer replayer = new Replayer(pipeline, dryRun, console);
        int count = 0;
        for (Map.Entry<String, List<Failure>> group : byTopic.entrySet()) {
            count += replayer.replayAll(group.getKey(), group.getValue());
        }
        console.note((dryRun ? "Would replay " : "Replayed ") + count + (count == 1 ? " record." : " records."));
    }
}

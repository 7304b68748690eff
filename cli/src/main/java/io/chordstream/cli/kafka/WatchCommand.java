package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.Task;
import io.chordstream.cli.output.ResultOptions;
import io.chordstream.cli.output.ResultWriter;
import io.chordstream.events.Topic;
import io.chordstream.music.format.AnalysisJson;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        header = "Shows a pipeline's results or scores, and its failures, as they come.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  chordstream watch",
            "  chordstream watch --from-beginning --format json",
            "  chordstream watch --scores"
        })
public final class WatchCommand implements Task {
    @Option(names = "--from-beginning", description = "Start with all that the broker still holds.")
    private boolean fromBeginning;

    @Option(
            names = "--scores",
            description = "Show scores and totals instead of chords, as text or with --format json.")
    private boolean scores;

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Override
    public void run(Console console) {
        Topic topic = scores ? Topic.SCORES : Topic.CHORDS;
        Consumer<byte[]> show = scores ? showScore(console) : showResult(console);
        Pipeline pipeline = broker.connect();
        try (Outcomes outcomes = new Outcomes(pipeline, topic, fromBeginning, console)) {
            console.note("Watching " + pipeline.bootstrap() + ". Ctrl-C stops.");
            outcomes.showAll(show);
        }
    }

    private Consumer<byte[]> showResult(Console console) {
        ResultWriter writer = results.open(console, true);
        return result -> writer.write(AnalysisJson.read(result));
    }

    private Consumer<byte[]> showScore(Console console) {
        boolean asJson = results.asksForJsonAlone("--scores");
        return event -> console.print((asJson ? ScoreLines.json(event) : ScoreLines.text(event)) + "\n");
    }
}

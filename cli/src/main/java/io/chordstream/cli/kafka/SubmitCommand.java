package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.Task;
import io.chordstream.cli.console.UsageException;
import io.chordstream.cli.input.Recording;
import io.chordstream.cli.options.Quantities;
import io.chordstream.cli.output.ResultOptions;
import io.chordstream.cli.output.ResultWriter;
import io.chordstream.events.EventHeaders;
import io.chordstream.events.Topic;
import io.chordstream.music.Vocabulary;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "submit",
        header = "Publishes audio, annotations or predictions to a running pipeline.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  chordstream submit song.mp3 --wait",
            "  chordstream submit albums/ --bootstrap kafka:9092",
            "  chordstream submit chordino-output/ --system chordino"
        })
public final class SubmitCommand implements Task {
    @Parameters(
            paramLabel = "PATH",
            arity = "1..*",
            description = "Audio, annotations, chord sheets, or folders of them.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--wait", description = "Wait for the chords of each recording, and show them.")
    private boolean wait;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = Quantities.Time.class,
            description = "With --wait, give up this long after publishing, such as 90s or 5m. Default: never.")
    private @Nullable Duration timeout;

    @Option(names = "--model", paramLabel = "NAME[@VERSION]", description = "One of the pipeline's models.")
    private @Nullable String model;

    @Option(
            names = "--vocabulary",
            paramLabel = "NAME",
            description = "majmin, triads, sevenths or full. Default: the model's.")
    private @Nullable String vocabulary;

    @Option(
            names = "--system",
            paramLabel = "NAME",
            description = "Publish lab and JAMS files as this system's predictions, to be scored.")
    private @Nullable String system;

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Override
    public void run(Console console) {
        if (timeout != null && !wait) {
            throw new UsageException("--timeout limits the wait, so it needs --wait.");
        }
        Map<String, String> headers = headers();
        if (system != null) {
            if (system.isBlank() || wait || !headers.isEmpty()) {
                throw new UsageException(
                        "--system takes a name, and does not go with --wait, --model or --vocabulary.");
            }
            new Submission(paths, console).publishPredictions(broker.connect(), system);
            return;
        }
        Submission submission = new Submission(paths, console);
        ResultWriter writer = results.open(console, submission.audioFiles().size() > 1);
        Pipeline pipeline = broker.connect();
        if (!wait) {
            submission.publish(pipeline, headers);
            return;
        }
        try (Outcomes outcomes = new Outcomes(pipeline, Topic.CHORDS, false, console)) {
            Map<String, Recording> published = submission.publish(pipeline, headers);
            Instant deadline = timeout == null ? Instant.MAX : Instant.now().plus(timeout);
            for (Recording late :
                    outcomes.await(published, writer, () -> Instant.now().isBefore(deadline))) {
                console.error(
                        late.file()
                                + ": no result came within --timeout. It stays in the queue, and 'chordstream watch' will show it.");
            }
        }
    }

    private Map<String, String> headers() {
        Map<String, String> headers = new HashMap<>();
        Optional.ofNullable(model).ifPresent(name -> headers.put(EventHeaders.MODEL, name));
        Optional.ofNullable(vocabulary)
                .map(name -> UsageException.checking(() -> Vocabulary.parse(name)))
                .ifPresent(known -> headers.put(EventHeaders.VOCABULARY, known.toString()));
        return headers;
    }
}

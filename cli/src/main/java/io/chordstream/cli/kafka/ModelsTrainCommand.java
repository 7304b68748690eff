package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.ProgressBar;
import io.chordstream.cli.console.UsageException;
import io.chordstream.cli.options.Names;
import io.chordstream.events.Event;
import io.chordstream.events.Failure;
import io.chordstream.events.Origin;
import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.TopicReader;
import io.chordstream.events.models.TrainingRequest;
import io.chordstream.music.BadInputException;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.registry.ModelRegistry;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.DoubleConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.InterruptException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        header = "Asks the training service for a new version, and waits for its report.",
        description = "The run goes on if this command is stopped. A report that promotes nothing is no failure.")
final class ModelsTrainCommand extends ModelsAction {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(300);

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The model. Default: ${DEFAULT-VALUE}.")
    private String name = BundledModels.DEFAULT;

    @Option(
            names = "--recogniser",
            paramLabel = "NAME",
            completionCandidates = Names.OfRecognisers.class,
            description = "One of: ${COMPLETION-CANDIDATES}. Needed unless --from is given.")
    private Optional<String> recogniser = Optional.empty();

    @Option(names = "--from", paramLabel = "MODEL", description = "Adapt this one of the pipeline's models.")
    private Optional<String> from = Optional.empty();

    @Option(names = "--chroma", paramLabel = "NAME", description = "A chromagram that the corpus has.")
    private Optional<String> chroma = Optional.empty();

    @Option(names = "--vocabulary", paramLabel = "NAME", description = "majmin, triads, sevenths or full.")
    private Optional<String> vocabulary = Optional.empty();

    @Option(names = "--set", paramLabel = "OPTION=VALUE", description = "An option of the recogniser. Repeatable.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of any random choices. Default: 1.")
    private long seed = 1;

    @Option(names = "--no-promote", description = "Keep the active version, whatever the gate finds.")
    private boolean keepActive;

    @Option(names = "--no-wait", description = "Return once the broker has the request.")
    private boolean detach;

    @Mixin
    private ReportOptions output = new ReportOptions();

    @Override
    void run(Pipeline pipeline, ModelRegistry registry, Console console) {
        if (recogniser.isEmpty() && from.isEmpty()) {
            throw new UsageException("Choose a --recogniser to train, or a model to start --from.");
        }
        TrainingRequest request = UsageException.checking(() ->
                new TrainingRequest(name, recogniser, from, chroma, vocabulary, settings, seed, !keepActive, false));
        try (TopicReader failures = pipeline.reader(Topic.FAILURES)) {
            failures.skipToEnd();
            RecordMetadata sent = send(request, pipeline);
            Origin origin = new Origin(sent.topic(), sent.partition(), sent.offset());
            String run = TrainingRequest.runOf(origin, sent.timestamp());
            console.note("Requested run " + run + " of " + name + ".");
            if (!detach) {
                await(run, registry, console, () -> failures.catchUp(record -> raiseIfAbout(origin, record)));
            }
        }
    }

    private void await(String run, ModelRegistry registry, Console console, Runnable checkForFailure) {
        try (ProgressBar bar = console.progress("Training", 1)) {
            DoubleConsumer done = bar.step();
            while (registry.current().runs().reportOf(run).isEmpty()) {
                checkForFailure.run();
                registry.known().runs().progressOf(run).ifPresent(progress -> done.accept(progress.done()));
                Thread.sleep(CHECK_INTERVAL.toMillis());
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        output.print(registry.known().runs().reportOf(run).orElseThrow(), console);
    }

    private static RecordMetadata send(TrainingRequest request, Pipeline pipeline) {
        try (KafkaProducer<byte[], byte[]> producer = pipeline.producer()) {
            return producer.send(Event.of(request).toRecord(pipeline.topics(), "models"))
                    .get();
        } catch (ExecutionException e) {
            throw new BadInputException("no-broker", "The broker did not take the request (" + e.getCause() + ").", e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static void raiseIfAbout(Origin request, ConsumerRecord<byte[], byte[]> record) {
        Request event = Request.following(record);
        if (event.origin().equals(request)) {
            Failure failure = Failure.read(event.value().orElseThrow());
            throw new BadInputException(failure.code(), failure.describe());
        }
    }
}

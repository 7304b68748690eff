package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.ProgressBar;
import io.chordstream.cli.input.Recording;
import io.chordstream.cli.output.ResultWriter;
import io.chordstream.events.EventHeaders;
import io.chordstream.events.Failure;
import io.chordstream.events.Origin;
import io.chordstream.events.Topic;
import io.chordstream.music.Analysis;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnalysisJson;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Follows the results and the failures, and shows them. */
final class Outcomes implements AutoCloseable {
    private static final Duration POLL_TIME = Duration.ofMillis(250);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String failuresTopic;
    private final Console console;
    private final ResultWriter writer;

    /** Nothing that is published after this returns is missed. */
    Outcomes(Pipeline pipeline, boolean fromBeginning, Console console, ResultWriter writer) {
        this.consumer = pipeline.consumer();
        this.failuresTopic = pipeline.topics().name(Topic.FAILURES);
        this.console = console;
        this.writer = writer;
        List<TopicPartition> partitions = Stream.of(pipeline.topics().name(Topic.CHORDS), failuresTopic)
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
        consumer.assign(partitions);
        (fromBeginning ? consumer.beginningOffsets(partitions) : consumer.endOffsets(partitions))
                .forEach(consumer::seek);
    }

    /** Shows everything, until the process ends. */
    void showAll() {
        while (!Thread.currentThread().isInterrupted()) {
            consumer.poll(POLL_TIME).forEach(record -> show(record, writer::write));
        }
    }

    /** Shows the outcome of each recording once, until all have come or {@code worthWaiting} is false. Returns the rest. */
    List<Recording> await(Map<String, Recording> byCorrelationId, BooleanSupplier worthWaiting) {
        Map<String, Recording> pending = new LinkedHashMap<>(byCorrelationId);
        try (ProgressBar bar = console.progress("Analysing", pending.size())) {
            while (!pending.isEmpty() && worthWaiting.getAsBoolean()) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL_TIME)) {
                    EventHeaders.text(record.headers(), EventHeaders.CORRELATION_ID)
                            .map(pending::remove)
                            .ifPresent(recording -> {
                                show(record, result -> writer.write(recording, result));
                                bar.finishStep();
                            });
                }
            }
        }
        return List.copyOf(pending.values());
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void show(ConsumerRecord<byte[], byte[]> record, Consumer<Analysis> showResult) {
        if (record.value() == null) {
            return;
        }
        try {
            if (record.topic().equals(failuresTopic)) {
                console.error(Failure.read(record.value()).describe());
            } else {
                showResult.accept(AnalysisJson.read(record.value()));
            }
        } catch (BadInputException e) {
            console.failed(e.at(new Origin(record.topic(), record.partition(), record.offset()).toString()));
        }
    }
}

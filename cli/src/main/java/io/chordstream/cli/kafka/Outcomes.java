package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.ProgressBar;
import io.chordstream.cli.input.Recording;
import io.chordstream.cli.output.ResultWriter;
import io.chordstream.events.EventHeaders;
import io.chordstream.events.Failure;
import io.chordstream.events.Origin;
import io.chordstream.events.Topic;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnalysisJson;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Follows one topic of results or scores, and the failures, and shows them. */
final class Outcomes implements AutoCloseable {
    private static final Duration POLL_TIME = Duration.ofMillis(250);

    /** Two services report a bad annotation under one id, moments apart. */
    private static final int FAILURES_REMEMBERED = 10_000;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String failuresTopic;
    private final Console console;
    private final Set<String> recentFailures = new LinkedHashSet<>();

    /** Nothing that is published after this returns is missed. */
    Outcomes(Pipeline pipeline, Topic followed, boolean fromBeginning, Console console) {
        this.consumer = pipeline.consumer();
        this.failuresTopic = pipeline.topics().name(Topic.FAILURES);
        this.console = console;
        List<TopicPartition> partitions = Stream.of(pipeline.topics().name(followed), failuresTopic)
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
        consumer.assign(partitions);
        (fromBeginning ? consumer.beginningOffsets(partitions) : consumer.endOffsets(partitions))
                .forEach(consumer::seek);
    }

    /** Shows everything, until the process ends. */
    void showAll(Consumer<byte[]> showValue) {
        while (!Thread.currentThread().isInterrupted()) {
            consumer.poll(POLL_TIME).forEach(record -> show(record, showValue));
        }
    }

    /** Shows the outcome of each recording once, until all have come or {@code worthWaiting} is false. Returns the rest. */
    List<Recording> await(Map<String, Recording> byCorrelationId, ResultWriter writer, BooleanSupplier worthWaiting) {
        Map<String, Recording> pending = new LinkedHashMap<>(byCorrelationId);
        try (ProgressBar bar = console.progress("Analysing", pending.size())) {
            while (!pending.isEmpty() && worthWaiting.getAsBoolean()) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL_TIME)) {
                    EventHeaders.text(record.headers(), EventHeaders.CORRELATION_ID)
                            .map(pending::remove)
                            .ifPresent(recording -> {
                                show(record, result -> writer.write(recording, AnalysisJson.read(result)));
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

    private void show(ConsumerRecord<byte[], byte[]> record, Consumer<byte[]> showValue) {
        if (record.value() == null) {
            return;
        }
        try {
            if (!record.topic().equals(failuresTopic)) {
                showValue.accept(record.value());
            } else if (isNew(record)) {
                console.error(Failure.read(record.value()).describe());
            }
        } catch (BadInputException e) {
            console.failed(e.at(new Origin(record.topic(), record.partition(), record.offset()).toString()));
        }
    }

    private boolean isNew(ConsumerRecord<byte[], byte[]> failure) {
        if (recentFailures.size() == FAILURES_REMEMBERED) {
            recentFailures.remove(recentFailures.iterator().next());
        }
        return EventHeaders.text(failure.headers(), "ce_id")
                .map(recentFailures::add)
                .orElse(true);
    }
}

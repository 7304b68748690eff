package io.chordstream.registry;

import io.chordstream.events.Event;
import io.chordstream.events.Origin;
import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.TopicReader;
import io.chordstream.events.Topics;
import io.chordstream.events.models.ModelRecord;
import io.chordstream.music.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Reads and writes a pipeline's models topic. Threads may share it. Its methods block, and throw a {@link KafkaException}
 * if the broker is away for long.
 */
public final class ModelRegistry implements AutoCloseable {
    /** Room in a batch for a record's key, headers and framing. The headers that are passed on take at most 20 KiB. */
    private static final int RECORD_OVERHEAD_BYTES = 32 << 10;

    /** Longer than it takes to hand over a batch, which is then flushed. */
    private static final int LINGER_MILLIS = 30_000;

    private final Map<String, Object> kafka;
    private final Topics topics;
    private final TopicReader reader;
    private final ModelCatalogue catalogue;
    private final Map<Origin, BadInputException> refusals = new HashMap<>();

    public ModelRegistry(Map<String, Object> kafka, Topics topics) {
        this.kafka = Map.copyOf(kafka);
        this.topics = topics;
        this.reader = new TopicReader(kafka, topics.name(Topic.MODELS));
        this.catalogue = new ModelCatalogue(place -> reader.fetch(place).map(ConsumerRecord::value));
    }

    /** The catalogue as far as the topic has been read. */
    public ModelCatalogue known() {
        return catalogue;
    }

    /** The catalogue, once it holds all that was published before this call. */
    public ModelCatalogue current() {
        // The catalogue fetches files through the same reader, and its lock serves for both.
        synchronized (catalogue) {
            reader.catchUp(this::accept);
        }
        return catalogue;
    }

    /** Why the record at a place on the topic had no effect, if it has been read and had none. */
    public Optional<BadInputException> refusalAt(Origin place) {
        synchronized (catalogue) {
            return Optional.ofNullable(refusals.get(place));
        }
    }

    /** Publishes an operator's change: all of its records or none. */
    public void publish(List<ModelRecord> records) {
        append(records.stream()
                .map(record -> Event.of(record).toRecord(topics, "models"))
                .toList());
    }

    /** Publishes a stage's answer to a request: all of its records or none. */
    public void publish(List<ModelRecord> records, String stage, Request cause) {
        append(records.stream()
                .map(record -> Event.of(record).toRecord(topics, stage, cause))
                .toList());
    }

    @Override
    public void close() {
        synchronized (catalogue) {
            reader.close();
        }
    }

    private void accept(ConsumerRecord<byte[], byte[]> record) {
        Request entry = Request.first(record);
        String key = entry.usableTrack().orElse("");
        try {
            entry.value()
                    .ifPresentOrElse(
                            value -> catalogue.accept(ModelRecord.read(key, value), entry.origin()),
                            () -> catalogue.remove(key));
        } catch (BadInputException e) {
            refusals.put(entry.origin(), e);
        } catch (RuntimeException e) {
            // A file with a right checksum and senseless parameters must not stop every replica at this record.
            refusals.put(
                    entry.origin(),
                    new BadInputException("model-damaged", "The model cannot be loaded (" + e + ").", e));
        }
    }

    /**
     * A broker appends a batch whole or not at all, so a producer whose batch holds all the records gives what a
     * transaction would, and readers need no isolation level.
     */
    private void append(List<ProducerRecord<byte[], byte[]>> records) {
        int batchBytes = records.stream()
                .mapToInt(record -> record.value().length + RECORD_OVERHEAD_BYTES)
                .sum();
        if (batchBytes > Topic.MAX_RECORD_BYTES) {
            throw tooLarge();
        }
        try (KafkaProducer<byte[], byte[]> producer = producer(batchBytes)) {
            List<Future<RecordMetadata>> answers = records.stream()
                    .map(record -> producer.send(
                            new ProducerRecord<>(record.topic(), 0, record.key(), record.value(), record.headers())))
                    .toList();
            producer.flush();
            for (Future<RecordMetadata> answer : answers) {
                answer.get();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RecordTooLargeException) {
                throw tooLarge();
            }
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private KafkaProducer<byte[], byte[]> producer(int batchBytes) {
        Map<String, Object> config = new HashMap<>(kafka);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.put(ProducerConfig.BATCH_SIZE_CONFIG, batchBytes);
        config.put(ProducerConfig.LINGER_MS_CONFIG, LINGER_MILLIS);
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topic.MAX_RECORD_BYTES);
        config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, (long) Topic.MAX_RECORD_BYTES);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private BadInputException tooLarge() {
        return new BadInputException(
                "output-too-large",
                "The model does not fit %s, whose max.message.bytes is at most %d. Train a smaller one."
                        .formatted(topics.name(Topic.MODELS), Topic.MAX_RECORD_BYTES));
    }
}

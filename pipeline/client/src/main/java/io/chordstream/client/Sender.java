package io.chordstream.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.events.AudioReference;
import io.chordstream.events.EventHeaders;
import io.chordstream.events.Topic;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Vocabulary;
import io.chordstream.music.format.AnnotationKind;
import io.chordstream.music.format.AnnotationLimits;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Publishes to a pipeline. Each call returns once the broker has the record. Threads may share it. */
public final class Sender implements AutoCloseable {
    private final Pipeline pipeline;
    private final KafkaProducer<byte[], byte[]> producer;

    /** How audio is to be decoded. What is left open is the pipeline's choice. */
    public record Wishes(Optional<String> model, Optional<Vocabulary> vocabulary) {
        public static final Wishes NONE = new Wishes(Optional.empty(), Optional.empty());
    }

    public Sender(Pipeline pipeline) {
        Map<String, Object> config = pipeline.config();
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topic.MAX_RECORD_BYTES);
        config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, (long) Topic.MAX_RECORD_BYTES);
        this.pipeline = pipeline;
        this.producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Publishes an audio file's bytes, and returns the correlation id that its outcome will carry. */
    public String audio(String track, InputStream file, Wishes wishes) throws IOException {
        return send(Topic.AUDIO, track, file.readAllBytes(), headers(wishes));
    }

    /** The same for audio that the feature service fetches itself. */
    public String audio(String track, URI place, Wishes wishes) {
        return send(Topic.AUDIO, track, new AudioReference(place).toBytes(), headers(wishes));
    }

    /** Publishes a lab file, a JAMS file or a chord sheet. Without a kind, its content decides. */
    public void annotation(String track, InputStream file, Optional<AnnotationKind> kind) throws IOException {
        send(Topic.ANNOTATIONS, track, labels(file), headers(kind));
    }

    /** Publishes another system's output, to be scored. */
    public void prediction(String track, InputStream file, Optional<AnnotationKind> kind, String system)
            throws IOException {
        Map<String, String> headers = headers(kind);
        headers.put(EventHeaders.SYSTEM, system);
        send(Topic.PREDICTIONS, track, labels(file), headers);
    }

    @Override
    public void close() {
        producer.close();
    }

    RecordMetadata send(ProducerRecord<byte[], byte[]> record) {
        try {
            return producer.send(record).get();
        } catch (ExecutionException e) {
            throw new BadInputException("not-published", "The broker did not take it (" + e.getCause() + ").", e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private String send(Topic topic, String track, byte[] value, Map<String, String> headers) {
        String correlationId = UUID.randomUUID().toString();
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(pipeline.topics().name(topic), track.getBytes(UTF_8), value);
        headers.forEach((name, text) -> record.headers().add(name, text.getBytes(UTF_8)));
        record.headers().add(EventHeaders.CORRELATION_ID, correlationId.getBytes(UTF_8));
        send(record);
        return correlationId;
    }

    private static byte[] labels(InputStream file) throws IOException {
        int maxBytes = Math.toIntExact(AnnotationLimits.DEFAULT.maxBytes());
        byte[] labels = file.readNBytes(maxBytes + 1);
        if (labels.length > maxBytes) {
            throw new BadInputException(
                    "annotation-too-large", "The file is past the limit of " + maxBytes + " bytes for an annotation.");
        }
        return labels;
    }

    private static Map<String, String> headers(Wishes wishes) {
        Map<String, String> headers = new HashMap<>();
        wishes.model().ifPresent(name -> headers.put(EventHeaders.MODEL, name));
        wishes.vocabulary().ifPresent(known -> headers.put(EventHeaders.VOCABULARY, known.toString()));
        return headers;
    }

    private static Map<String, String> headers(Optional<AnnotationKind> kind) {
        Map<String, String> headers = new HashMap<>();
        kind.ifPresent(known -> headers.put(EventHeaders.KIND, known.toString()));
        return headers;
    }
}

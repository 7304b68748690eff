package io.chordstream.streams;

import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.Topics;
import io.chordstream.music.BadInputException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;

/** Builds a topology that reads the pipeline's topics by track id, and writes events to them. */
public final class TrackTopology {
    private static final Serde<byte[]> BYTES = Serdes.ByteArray();

    /** Only ever written. */
    private static final Serde<ProducerRecord<byte[], byte[]>> EVENT_VALUE =
            Serdes.serdeFrom((topic, event) -> event.value(), (topic, value) -> new ProducerRecord<>(topic, value));

    private final StreamsBuilder builder = new StreamsBuilder();
    private final Topics topics;
    private final int partitions;

    private TrackTopology(Topics topics, int partitions) {
        this.topics = topics;
        this.partitions = partitions;
    }

    /** An application's topology, whose internal topics have this many partitions. */
    public static Topology of(StreamApp app, Topics topics, int partitions) {
        TrackTopology topology = new TrackTopology(topics, partitions);
        app.define(topology);
        return topology.builder.build();
    }

    /** For adding stores. */
    public StreamsBuilder builder() {
        return builder;
    }

    public Topics topics() {
        return topics;
    }

    /**
     * The records of some topics, keyed by track id, with all of a track's records in one task. They pass through the
     * repartition topic {@code tracks}, because librdkafka and Java clients hash keys differently. Those of one partition
     * keep their order, and {@link Position#replaces} orders the rest. Tombstones come too.
     *
     * <p>A user's record with an unusable key or header gets a failure event whose stage is the topic's suffix, so that
     * every service that reads it gives the identical event. Such a record among the services' own events is dropped.
     */
    public KStream<String, Arrival> byTrack(Topic... sources) {
        KStream<byte[], byte[]> merged = Stream.of(sources)
                .map(this::usableRecords)
                .reduce(KStream::merge)
                .orElseThrow();
        return repartition(merged, "tracks", BYTES, BYTES).process(step((marked, context) -> {
            Arrival arrival = Envelope.open(marked, topics);
            context.forward(marked.withKey(arrival.request().track()).withValue(arrival));
        }));
    }

    /** Sends a stream through an internal topic, so that equal keys meet in one task. */
    public <K, V> KStream<K, V> repartition(KStream<K, V> stream, String name, Serde<K> keys, Serde<V> values) {
        return stream.repartition(
                Repartitioned.with(keys, values).withName(name).withNumberOfPartitions(partitions));
    }

    /** Writes each event to its own topic with its own key and headers. */
    public <K> void publish(KStream<K, ProducerRecord<byte[], byte[]>> events) {
        // The cause's timestamp may be days old, and retention would go by it.
        KStream<byte[], ProducerRecord<byte[], byte[]>> stamped = events.process(step((record, context) -> {
            ProducerRecord<byte[], byte[]> event = record.value();
            context.forward(new Record<>(event.key(), event, context.currentSystemTimeMs(), event.headers()));
        }));
        stamped.to((key, event, context) -> event.topic(), Produced.with(BYTES, EVENT_VALUE));
    }

    private KStream<byte[], byte[]> usableRecords(Topic topic) {
        // The default extractor stops the application at a record with no timestamp.
        Consumed<byte[], byte[]> consumed = Consumed.with(BYTES, BYTES)
                .withTimestampExtractor((record, partitionTime) -> Math.max(0, record.timestamp()));
        KStream<byte[], byte[]> marked = builder.stream(topics.name(topic), consumed)
                .process(step((record, context) -> context.forward(
                        Envelope.seal(record, topic, context.recordMetadata().orElseThrow()))));
        if (Envelope.isFromUsers(topic)) {
            Failures failures = new Failures(topics, topic.suffix());
            KStream<byte[], ProducerRecord<byte[], byte[]>> refused = marked.process(step((record, context) -> {
                Request request = Envelope.open(record, topics).request();
                faults(request).forEach(fault -> context.forward(record.withValue(failures.event(request, fault))));
            }));
            publish(refused);
        }
        return marked.process(step((record, context) -> {
            if (faults(Envelope.open(record, topics).request()).isEmpty()) {
                context.forward(record);
            }
        }));
    }

    private static List<BadInputException> faults(Request request) {
        try {
            request.check();
            return List.of();
        } catch (BadInputException e) {
            return List.of(e);
        }
    }

    private interface Step<K, V, L, W> {
        void take(Record<K, V> record, ProcessorContext<L, W> context);
    }

    private static <K, V, L, W> ProcessorSupplier<K, V, L, W> step(Step<K, V, L, W> step) {
        return () -> new ContextualProcessor<>() {
            @Override
            public void process(Record<K, V> record) {
                step.take(record, context());
            }
        };
    }
}

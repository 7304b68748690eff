package io.chordstream.benchmarks;

import io.chordstream.events.Retention;
import io.chordstream.events.TopicPlan;

import io.chordstream.broker.EmbeddedBroker;
import io.chordstream.broker.Loopback;
import io.chordstream.events.Failure;
import io.chordstream.events.KafkaSettings;
import io.chordstream.events.Topic;
import io.chordstream.events.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;

/** A broker in this JVM, and the packaged feature and decoder services as processes, with 256 MB of heap each. */
final class LocalPipeline implements AutoCloseable {
    /** One for each feature replica that a benchmark adds. Tracks take them in turn. */
    private static final int PARTITIONS = 2;

    private static final Topics TOPICS = new Topics(Topics.DEFAULT_PREFIX);
    private static final Duration POLL_TIME = Duration.ofMillis(100);

    private final Path folder = Files.createTempDirectory("chordstream-benchmark");
    private final EmbeddedBroker broker = EmbeddedBroker.start(folder, Loopback.freePort());
    private final Map<String, Object> kafka =
            Map.of("bootstrap.servers", broker.address(), "max.request.size", Topic.MAX_INLINE_AUDIO_BYTES);
    private final Admin admin = Admin.create(kafka);
    private final KafkaProducer<String, byte[]> producer =
            new KafkaProducer<>(kafka, new StringSerializer(), new ByteArraySerializer());
    private final KafkaConsumer<String, byte[]> consumer =
            new KafkaConsumer<>(kafka, new StringDeserializer(), new ByteArrayDeserializer());
    private final List<Process> services = new ArrayList<>();
    private int published;

    /** With a decoder and one feature replica, in that order. */
    LocalPipeline() throws IOException, InterruptedException, ExecutionException {
        new TopicPlan(TOPICS, Retention.DEFAULT).create(admin, PARTITIONS);
        consumer.assign(Stream.of(Topic.CHORDS, Topic.FAILURES)
                .flatMap(topic -> IntStream.range(0, PARTITIONS)
                        .mapToObj(partition -> new TopicPartition(TOPICS.name(topic), partition)))
                .toList());
        consumer.assignment().forEach(partition -> consumer.seek(partition, 0));
        services.add(start("decoder-service"));
        services.add(start("feature-service"));
    }

    /** Blocks until the new replica has its partition. */
    void addFeatureReplica() throws IOException, InterruptedException, ExecutionException {
        services.add(start("feature-service"));
        while (busyFeatureReplicas() < services.size() - 1) {
            checkAlive();
            Thread.sleep(POLL_TIME.toMillis());
        }
    }

    /** Publishes the audio as that many tracks at once, and returns each one's seconds until its chords came. */
    List<Double> run(byte[] audio, int tracks) throws InterruptedException, ExecutionException {
        long startNanos = System.nanoTime();
        Set<String> pending = new HashSet<>();
        for (int i = 0; i < tracks; i++, published++) {
            String track = "track-" + published;
            pending.add(track);
            producer.send(new ProducerRecord<>(TOPICS.name(Topic.AUDIO), published % PARTITIONS, track, audio))
                    .get();
        }
        List<Double> seconds = new ArrayList<>();
        while (!pending.isEmpty()) {
            checkAlive();
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL_TIME)) {
                if (record.topic().equals(TOPICS.name(Topic.FAILURES))) {
                    throw new IllegalStateException(Failure.read(record.value()).describe());
                }
                if (pending.remove(record.key())) {
                    seconds.add((System.nanoTime() - startNanos) / 1e9);
                }
            }
        }
        return seconds;
    }

    List<ProcessHandle> services() {
        return services.stream().map(Process::toHandle).toList();
    }

    @Override
    public void close() throws IOException {
        services.forEach(service -> service.destroyForcibly().onExit().join());
        consumer.close();
        producer.close();
        admin.close();
        broker.close();
        Utils.delete(folder.toFile());
    }

    private long busyFeatureReplicas() throws InterruptedException, ExecutionException {
        return admin.describeConsumerGroups(List.of(TOPICS.prefix() + "feature-service")).all().get().values().stream()
                .flatMap(group -> group.members().stream())
                .filter(member -> !member.assignment().topicPartitions().isEmpty())
                .count();
    }

    private void checkAlive() {
        if (!services.stream().allMatch(Process::isAlive)) {
            throw new IllegalStateException(
                    "A service has stopped. Are they built? Run ./mvnw -Dquick -DskipTests package");
        }
    }

    private Process start(String service) throws IOException {
        // The heap is touched at the start, so that resident memory grows only if something leaks outside it.
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path jar = Path.of(System.getProperty("chordstream.home", ""), service, "target/quarkus-app/quarkus-run.jar");
        ProcessBuilder builder = new ProcessBuilder(
                java.toString(),
                "-XX:+UseSerialGC",
                "-Xms256m",
                "-Xmx256m",
                "-XX:+AlwaysPreTouch",
                "-jar",
                jar.toString());
        builder.environment().keySet().removeIf(KafkaSettings::isVariable);
        builder.environment()
                .putAll(Map.of(
                        "KAFKA_BOOTSTRAP_SERVERS", broker.address(),
                        "QUARKUS_HTTP_PORT", String.valueOf(Loopback.freePort()),
                        "QUARKUS_LOG_LEVEL", "ERROR"));
        return builder.inheritIO().start();
    }
}

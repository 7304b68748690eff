package io.chordstream.cli.kafka;

import io.chordstream.events.BrokerCheck;
import io.chordstream.events.KafkaSettings;
import io.chordstream.events.Topic;
import io.chordstream.events.TopicReader;
import io.chordstream.events.Topics;
import io.chordstream.music.BadInputException;
import io.chordstream.registry.ModelRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A broker that has answered, and has the topics. */
record Pipeline(KafkaSettings kafka, Topics topics) {
    private static final Duration ANSWER_TIME = Duration.ofSeconds(5);

    /** The pipeline of {@code up}, which needs no login. */
    Pipeline(String bootstrap, Topics topics) {
        this(KafkaSettings.defaults().withBootstrap(bootstrap), topics);
    }

    static Pipeline connect(KafkaSettings kafka, Topics topics) {
        Set<String> names = BrokerCheck.topicNames(kafka, ANSWER_TIME)
                .orElseThrow(
                        () -> new BadInputException(
                                "no-broker",
                                "No Kafka broker answers at " + kafka.bootstrap()
                                        + ". Start one with 'chordstream up', or name yours with --bootstrap. If it needs TLS or a login, give --kafka-config."));
        if (!names.contains(topics.name(Topic.AUDIO))) {
            throw new BadInputException(
                    "no-topics",
                    "The broker at %s shows no topic %s. Start the services, or check --topic-prefix and the user's ACLs."
                            .formatted(kafka.bootstrap(), topics.name(Topic.AUDIO)));
        }
        return new Pipeline(kafka, topics);
    }

    String bootstrap() {
        return kafka.bootstrap();
    }

    KafkaProducer<byte[], byte[]> producer() {
        Map<String, Object> config = config();
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topic.MAX_RECORD_BYTES);
        config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, (long) Topic.MAX_RECORD_BYTES);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer in no group, which leaves nothing behind on the broker. */
    KafkaConsumer<byte[], byte[]> consumer() {
        Map<String, Object> config = config();
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    ModelRegistry models() {
        return new ModelRegistry(config(), topics);
    }

    /** A reader of a topic from its beginning. */
    TopicReader reader(Topic topic) {
        return new TopicReader(config(), topics.name(topic));
    }

    private Map<String, Object> config() {
        Map<String, Object> config = kafka.toMap();
        // A file that is shared with other tools may name a group, whose offsets are not ours to move.
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.remove(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG);
        return config;
    }

    /** Lends the model registry to an action, and turns Kafka's errors into refusals. */
    void useModels(Consumer<ModelRegistry> action) {
        try (ModelRegistry registry = models()) {
            action.accept(registry);
        } catch (KafkaException e) {
            throw new BadInputException("no-broker", "Cannot use the models topic: " + e.getMessage(), e);
        }
    }
}

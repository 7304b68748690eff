package io.chordstream.cli.kafka;

import io.chordstream.events.Topic;
import io.chordstream.events.TopicReader;
import io.chordstream.events.Topics;
import io.chordstream.music.BadInputException;
import io.chordstream.registry.ModelRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A broker that has answered, and has the topics. */
record Pipeline(String bootstrap, Topics topics) {
    private static final int ANSWER_MILLIS = 5000;

    static Pipeline connect(String bootstrap, Topics topics) {
        Pipeline pipeline = new Pipeline(bootstrap, topics);
        if (!pipeline.topicNames().contains(topics.name(Topic.AUDIO))) {
            throw new BadInputException(
                    "no-topics",
                    "The broker at %s has no topic %s. Start the services, or check --topic-prefix."
                            .formatted(bootstrap, topics.name(Topic.AUDIO)));
        }
        return pipeline;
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

    private Set<String> topicNames() {
        try (Admin admin = Admin.create(config())) {
            return admin.listTopics(new ListTopicsOptions().timeoutMs(ANSWER_MILLIS))
                    .names()
                    .get();
        } catch (ExecutionException | KafkaException e) {
            throw new BadInputException(
                    "no-broker",
                    "No Kafka broker answers at " + bootstrap
                            + ". Start one with 'chordstream up', or name yours with --bootstrap.",
                    e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private Map<String, Object> config() {
        return new HashMap<>(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrap));
    }
}

package io.chordstream.servicekit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.broker.Loopback;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Uses a service as its users do, through its topics and its pages. Topics are named without their prefix. */
public record Outsider(String bootstrap, int httpPort) {
    private static final String PREFIX = "chordstream.";
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration POLL_TIME = Duration.ofMillis(100);

    public void publish(String topic, String key, byte[] value, Map<String, String> headers)
            throws InterruptedException, ExecutionException {
        ProducerRecord<String, byte[]> record = new ProducerRecord<>(PREFIX + topic, key, value);
        headers.forEach((name, text) -> record.headers().add(name, text.getBytes(UTF_8)));
        try (var producer = new KafkaProducer<>(config(), new StringSerializer(), new ByteArraySerializer())) {
            producer.send(record).get();
        }
    }

    public void publish(String topic, String key, String value) throws InterruptedException, ExecutionException {
        publish(topic, key, value.getBytes(UTF_8), Map.of());
    }

    /** Waits for the first value whose key starts so. */
    public byte[] await(String topic, String keyStart) {
        try (var consumer = new KafkaConsumer<>(config(), new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(List.of(new TopicPartition(PREFIX + topic, 0)));
            consumer.seekToBeginning(consumer.assignment());
            for (Instant end = Instant.now().plus(PATIENCE); Instant.now().isBefore(end); ) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL_TIME)) {
                    if (record.value() != null && String.valueOf(record.key()).startsWith(keyStart)) {
                        return record.value();
                    }
                }
            }
        }
        throw new AssertionError("Nothing came on " + topic + " for " + keyStart);
    }

    public String awaitText(String topic, String keyStart) {
        return new String(await(topic, keyStart), UTF_8);
    }

    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        URI page = URI.create("http://" + Loopback.HOST + ":" + httpPort + path);
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(page).build(), HttpResponse.BodyHandlers.ofString());
    }

    /** Waits until a page is served with success and holds a text. */
    public void awaitPage(String path, String text) throws IOException, InterruptedException {
        Instant end = Instant.now().plus(PATIENCE);
        for (HttpResponse<String> page = get(path);
                page.statusCode() != 200 || !page.body().contains(text);
                page = get(path)) {
            if (Instant.now().isAfter(end)) {
                throw new AssertionError(path + " lacks " + text + ":\n" + page.body());
            }
            Thread.sleep(POLL_TIME.toMillis());
        }
    }

    private Map<String, Object> config() {
        return Map.of("bootstrap.servers", bootstrap);
    }
}

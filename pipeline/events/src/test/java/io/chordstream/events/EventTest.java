package io.chordstream.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class EventTest {
    private static final Topics TOPICS = new Topics("test.");

    @Test
    void duplicatesOfAnEventCauseIdenticalEvents() {
        ProducerRecord<byte[], byte[]> upstream = answer(Request.first(record("test.audio", 7)));
        ProducerRecord<byte[], byte[]> first = answer(deliveredAt(1, upstream));
        ProducerRecord<byte[], byte[]> second = answer(deliveredAt(2, upstream));
        assertThat(second.headers()).isEqualTo(first.headers());
        assertThat(second.value()).isEqualTo(first.value());
        assertThat(Failure.read(second.value()).source()).isEqualTo(new Origin("test.audio", 0, 7));
    }

    @Test
    void theSameAudioPublishedAgainIsANewEvent() {
        assertThat(answer(Request.first(record("test.audio", 7))).headers().lastHeader("ce_id"))
                .isNotEqualTo(
                        answer(Request.first(record("test.audio", 8))).headers().lastHeader("ce_id"));
    }

    private static Request deliveredAt(long offset, ProducerRecord<byte[], byte[]> event) {
        ConsumerRecord<byte[], byte[]> record = record(event.topic(), offset);
        event.headers().forEach(record.headers()::add);
        return Request.following(record);
    }

    private static ConsumerRecord<byte[], byte[]> record(String topic, long offset) {
        return new ConsumerRecord<>(topic, 0, offset, "song".getBytes(UTF_8), new byte[1]);
    }

    private static ProducerRecord<byte[], byte[]> answer(Request request) {
        return Event.of(new Failure(request.usableTrack(), "test", "code", "message", request.origin()))
                .toRecord(TOPICS, "test", request);
    }
}

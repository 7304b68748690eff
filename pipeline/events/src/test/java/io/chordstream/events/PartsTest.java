package io.chordstream.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.SimpleRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartsTest {
    private static final Topics TOPICS = new Topics("t.", Topics.LEAST_RECORD_BYTES);

    private final List<ConsumerRecord<byte[], byte[]>> log = new ArrayList<>();
    private final RecordSource source = (partition, from, end, reader) -> {
        for (ConsumerRecord<byte[], byte[]> record : log) {
            if (record != null && record.offset() >= from && record.offset() < end && !reader.test(record)) {
                return;
            }
        }
    };
    private PartAssembler assembler = new PartAssembler(source);

    @Test
    void aRecordThatFitsIsLeftAsItIs() {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>("t.audio", "song".getBytes(UTF_8), value(999_000, 1));

        assertThat(new PartWriter(TOPICS).split(record)).containsExactly(record);
    }

    @Test
    void everyPartFitsABatchOfTheLimitWithTheLongestKeyAndHeaders() {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>("t.corpus", "k".repeat(1024).getBytes(UTF_8), value(2_500_000, 1));
        Stream.of("model", "vocabulary", "correlation-id", "tracestate")
                .forEach(name -> record.headers().add(name, new byte[4096]));

        assertThat(new PartWriter(TOPICS).split(record))
                .hasSize(3)
                .allMatch(part -> MemoryRecords.withRecords(
                                        Compression.NONE,
                                        new SimpleRecord(
                                                0,
                                                part.key(),
                                                part.value(),
                                                part.headers().toArray()))
                                .sizeInBytes()
                        <= Topics.LEAST_RECORD_BYTES);
    }

    @Test
    void onACompactedTopicPartsHaveKeysOfTheirOwnInOnePartition() {
        List<ProducerRecord<byte[], byte[]>> parts = split("t.chromagrams", "song", value(3_500_000, 1));

        assertThat(parts)
                .map(part -> new String(part.key(), UTF_8))
                .doesNotHaveDuplicates()
                .endsWith("song");
        assertThat(parts)
                .map(part -> PartKeys.partitionOf(part.key(), 24))
                .containsOnly(PartKeys.partitionOf("song".getBytes(UTF_8), 24));
        assertThat(deliver(parts))
                .singleElement()
                .matches(whole -> whole.track().equals("song"));
    }

    @Property(seed = "1", tries = 20)
    void partsMayComeInAnyOrderTwiceAndAmongOthers(@ForAll long seed) {
        log.clear();
        assembler = new PartAssembler(source);
        byte[] one = value(3_200_000, seed);
        byte[] other = value(1_100_000, seed + 1);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>(split("t.audio", "song", one));
        records.add(records.get(1));
        records.addAll(split("t.audio", "song", other));
        records.addAll(split("t.audio", "song", new byte[] {7}));
        Collections.shuffle(records, new Random(seed));

        assertThat(deliver(records))
                .map(whole -> Arrays.hashCode(whole.value().orElseThrow()))
                .containsExactlyInAnyOrder(
                        Arrays.hashCode(one), Arrays.hashCode(other), Arrays.hashCode(new byte[] {7}));
        assertThat(assembler.open()).allMatch(open -> open.tally().isRepeat());
    }

    @Test
    void aLostPartIsNamed() {
        List<ProducerRecord<byte[], byte[]>> parts = split("t.audio", "song", value(2_500_000, 1));

        assertThat(deliver(List.of(parts.get(0), parts.get(2)))).isEmpty();

        PartAssembler.Open open = assembler.open().get(0);
        assertThat(open.tally().refusal()).hasMessageContaining("2 of 3").hasMessageContaining("number 2");
        assertThat(open.tally().isContinued(open.part(), source, Duration.ofMinutes(1)))
                .isFalse();
        append(parts.get(1));
        assertThat(open.tally().isContinued(open.part(), source, Duration.ofMinutes(1)))
                .isTrue();
    }

    @Test
    void aChangedPartAndOneThatHasExpiredAreRefused() {
        List<ProducerRecord<byte[], byte[]>> parts = split("t.audio", "song", value(2_500_000, 1));
        parts.get(1).value()[5]++;
        Request whole = deliver(parts).get(0);

        assertThatThrownBy(whole::value).hasMessageContaining("SHA-256");
        log.set(1, null);
        assertThat(Extent.from(whole.place()).read(source)).isEmpty();
    }

    @Test
    void aFileGivesThePartsThatItsBytesWould(@TempDir Path folder) throws IOException {
        byte[] value = value(2_100_000, 1);
        List<ProducerRecord<byte[], byte[]>> parts = new ArrayList<>();

        new PartWriter(new Topics("t."))
                .split(
                        new ProducerRecord<>("t.audio", "song".getBytes(UTF_8), null),
                        Files.write(folder.resolve("song"), value),
                        2_000_000,
                        parts::add);

        assertThat(parts)
                .usingRecursiveComparison()
                .withEqualsForType(Arrays::equals, byte[].class)
                .isEqualTo(split("t.audio", "song", value));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/2", "3/2", "1/10001", "1", "one/two", "-1/2", " "})
    void aMalformedPartIsPassedOnToBeRefused(String position) {
        ProducerRecord<byte[], byte[]> part =
                split("t.audio", "song", value(1_100_000, 1)).get(0);
        part.headers().add("part", position.getBytes(UTF_8));

        assertThatThrownBy(deliver(List.of(part)).get(0)::check).hasMessageContaining("such as 2/5");
    }

    private List<Request> deliver(List<ProducerRecord<byte[], byte[]>> records) {
        return records.stream()
                .flatMap(record -> assembler.add(Request.first(append(record))).stream())
                .toList();
    }

    private ConsumerRecord<byte[], byte[]> append(ProducerRecord<byte[], byte[]> sent) {
        ConsumerRecord<byte[], byte[]> record =
                new ConsumerRecord<>(sent.topic(), 0, log.size(), sent.key(), sent.value());
        sent.headers().forEach(record.headers()::add);
        log.add(record);
        return record;
    }

    private static List<ProducerRecord<byte[], byte[]>> split(String topic, String key, byte[] value) {
        return new PartWriter(TOPICS).split(new ProducerRecord<>(topic, key.getBytes(UTF_8), value));
    }

    private static byte[] value(int length, long seed) {
        byte[] value = new byte[length];
        new Random(seed).nextBytes(value);
        return value;
    }
}

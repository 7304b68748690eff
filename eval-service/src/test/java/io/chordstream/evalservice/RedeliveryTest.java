package io.chordstream.evalservice;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.chordstream.events.Topic;
import io.chordstream.scoring.Metric;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

class RedeliveryTest {
    private static final String TRUTH = "0 2 C:maj\n2 4 G:maj\n";

    @Test
    void aRedeliveredRecordGivesTheSameEventsAgain() {
        try (Driver driver = new Driver()) {
            driver.predict("song", "mine", "0 4 C:maj\n");
            driver.annotate("song", TRUTH);
            List<String> first = idsAndValues(driver);
            driver.redeliver("tracks", driver.passedThrough("tracks").get(1));
            assertThat(idsAndValues(driver)).hasSize(2).isEqualTo(first);
        }
    }

    @Test
    void anOlderAnnotationDoesNotComeBack() {
        try (Driver driver = new Driver()) {
            driver.annotate("song", TRUTH);
            driver.predict("song", "mine", TRUTH);
            driver.annotate("song", null);
            driver.read(Topic.SCORES);
            driver.redeliver("tracks", driver.passedThrough("tracks").get(0));
            assertThat(driver.read(Topic.SCORES)).isEmpty();
        }
    }

    /** Both internal topics repeat old records at random, as after crashes and from replicas that have lost their task. */
    @Property(seed = "1", tries = 5, shrinking = ShrinkingMode.OFF)
    void totalsDependOnlyOnTheLatestRecords(@ForAll long seed) {
        Random random = new Random(seed);
        Map<String, String> annotations = new TreeMap<>();
        Map<List<String>, String> predictions = new LinkedHashMap<>();
        Map<String, List<TestRecord<byte[], byte[]>>> past =
                Map.of("tracks", new ArrayList<>(), "systems", new ArrayList<>());
        JsonNode afterTurmoil;
        try (Driver driver = new Driver()) {
            for (int step = 0; step < 60; step++) {
                String track = "track" + random.nextInt(5);
                String file = random.nextInt(6) == 0 ? null : randomLab(random);
                if (random.nextBoolean()) {
                    annotations.put(track, file);
                    driver.annotate(track, file);
                } else {
                    String system = "system" + random.nextInt(2);
                    predictions.put(List.of(track, system), file);
                    driver.predict(track, system, file);
                }
                for (String topic : List.of("tracks", "systems")) {
                    List<TestRecord<byte[], byte[]>> records = past.get(topic);
                    records.addAll(driver.passedThrough(topic));
                    if (!records.isEmpty()) {
                        driver.redeliver(topic, records.get(random.nextInt(records.size())));
                    }
                }
            }
            afterTurmoil = driver.leaderboard(Metric.MAJMIN);
        }
        try (Driver driver = new Driver()) {
            predictions.forEach((owner, file) -> driver.predict(owner.get(0), owner.get(1), file));
            annotations.forEach(driver::annotate);
            assertThat(afterTurmoil).isNotEmpty().isEqualTo(driver.leaderboard(Metric.MAJMIN));
        }
    }

    private static String randomLab(Random random) {
        double change = 1 + random.nextDouble();
        return "0 " + change + " C:maj\n" + change + " " + (3 + random.nextDouble()) + " A:min7\n";
    }

    private static List<String> idsAndValues(Driver driver) {
        return driver.read(Topic.SCORES).stream()
                .map(event -> event.header("ce_id") + event.json())
                .toList();
    }
}

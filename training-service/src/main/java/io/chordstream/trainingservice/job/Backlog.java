package io.chordstream.trainingservice.job;

import io.chordstream.events.Topic;
import io.chordstream.events.Topics;
import io.chordstream.music.BadInputException;
import io.chordstream.trainingservice.corpus.CorpusApp;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;

/** Waits until what was published before a request has reached the corpus topic, by following the groups' commits. */
final class Backlog implements AutoCloseable {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(200);

    private final Admin admin;
    private final Topics topics;

    Backlog(Map<String, Object> kafka, Topics topics) {
        this.admin = Admin.create(kafka);
        this.topics = topics;
    }

    /** Returns false if the feature service has not finished in time. */
    boolean awaitAudio(Duration limit) throws InterruptedException {
        return await(
                "feature-service",
                Set.of(topics.name(Topic.AUDIO)),
                Instant.now().plus(limit));
    }

    /** A task commits only what it has passed on, so the join's input is awaited first, and then its inner topic. */
    void awaitJoin() throws InterruptedException {
        await(CorpusApp.NAME, Set.of(topics.name(Topic.CHROMAGRAMS), topics.name(Topic.ANNOTATIONS)), Instant.MAX);
        await(CorpusApp.NAME, Set.of(topics.prefix() + CorpusApp.NAME + "-tracks-repartition"), Instant.MAX);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private boolean await(String service, Set<String> topicNames, Instant deadline) throws InterruptedException {
        try {
            Map<TopicPartition, Long> ends = offsets(partitionsOf(topicNames), OffsetSpec.latest());
            while (!hasReached(topics.prefix() + service, ends)) {
                if (Instant.now().isAfter(deadline)) {
                    return false;
                }
                Thread.sleep(CHECK_INTERVAL.toMillis());
            }
            return true;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof AuthorizationException refusal) {
                throw new BadInputException(
                        "not-authorised",
                        "The training service may not describe the group %s%s or the topics %s. Grant it that."
                                .formatted(topics.prefix(), service, topicNames),
                        refusal);
            }
            throw new KafkaException(e.getCause());
        }
    }

    /** Records that retention has deleted count as done. */
    private boolean hasReached(String group, Map<TopicPartition, Long> ends)
            throws InterruptedException, ExecutionException {
        Map<TopicPartition, Long> next = offsets(ends.keySet(), OffsetSpec.earliest());
        admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get()
                .forEach((partition, commit) -> {
                    if (commit != null) {
                        next.merge(partition, commit.offset(), Math::max);
                    }
                });
        return ends.entrySet().stream().allMatch(end -> next.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    /** An inner topic does not exist until the join has first run. */
    private Set<TopicPartition> partitionsOf(Set<String> topicNames) throws InterruptedException, ExecutionException {
        List<String> existing = admin.listTopics().names().get().stream()
                .filter(topicNames::contains)
                .toList();
        return admin.describeTopics(existing).allTopicNames().get().values().stream()
                .flatMap(topic -> topic.partitions().stream()
                        .map(partition -> new TopicPartition(topic.name(), partition.partition())))
                .collect(Collectors.toSet());
    }

    private Map<TopicPartition, Long> offsets(Set<TopicPartition> partitions, OffsetSpec which)
            throws InterruptedException, ExecutionException {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        admin.listOffsets(partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)))
                .all()
                .get()
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}

package io.chordstream.service;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** How many records a consumer group has yet to finish. The client's own figure leaves out what it has fetched. */
final class GroupLag {
    private GroupLag() {}

    /** By topic, over the partitions that the group has been assigned or has ever committed. It blocks. */
    static Map<String, Long> of(String group, Admin admin) throws InterruptedException, ExecutionException {
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
        Set<TopicPartition> partitions = new HashSet<>(committed.keySet());
        admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                .flatMap(description -> description.members().stream())
                .forEach(member -> partitions.addAll(member.assignment().topicPartitions()));
        ListOffsetsResult starts = offsets(partitions, OffsetSpec.earliest(), admin);
        ListOffsetsResult ends = offsets(partitions, OffsetSpec.latest(), admin);
        Map<String, Long> lag = new HashMap<>();
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata done = committed.get(partition);
            long next = Math.max(starts.partitionResult(partition).get().offset(), done == null ? 0 : done.offset());
            lag.merge(
                    partition.topic(),
                    Math.max(0, ends.partitionResult(partition).get().offset() - next),
                    Long::sum);
        }
        return lag;
    }

    private static ListOffsetsResult offsets(Set<TopicPartition> partitions, OffsetSpec which, Admin admin) {
        return admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)));
    }
}

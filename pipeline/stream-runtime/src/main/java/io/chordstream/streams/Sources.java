package io.chordstream.streams;

import io.chordstream.events.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The topics that an application reads by track, beside the requests to forget, which every application reads.
 *
 * @param answered those whose unusable records it reports. The stage of such a failure is the topic's suffix, so every
 *     service that reports the record gives the identical event.
 * @param observed those that another service answers for
 * @param remembered how long after its audio a track is known to have had features
 */
public record Sources(Set<Topic> answered, Set<Topic> observed, Duration remembered) {
    List<Topic> all() {
        return Stream.of(Topic.values())
                .filter(topic -> answersFor(topic) || observed.contains(topic))
                .toList();
    }

    boolean answersFor(Topic topic) {
        return topic == Topic.FORGET || answered.contains(topic);
    }
}

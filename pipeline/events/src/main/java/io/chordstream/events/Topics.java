package io.chordstream.events;

import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicExistsException;

/** The topics of one pipeline, which share a prefix. */
public record Topics(String prefix) {
    public static final String DEFAULT_PREFIX = "chordstream.";

    public Topics {
        if (!prefix.matches("[A-Za-z0-9._-]{0,200}")) {
            throw new BadInputException(
                    "bad-topic-prefix",
                    "The topic prefix " + PlainText.quote(prefix)
                            + " may hold only letters, digits, '.', '_' and '-'.");
        }
    }

    public String name(Topic topic) {
        return prefix + topic.suffix();
    }

    /** Creates the topics that are missing, with the broker's replication factor, and leaves the others. It blocks. */
    public void create(Admin admin, int partitions) throws InterruptedException, ExecutionException {
        Set<String> existing = admin.listTopics().names().get();
        List<NewTopic> missing = Stream.of(Topic.values())
                .filter(topic -> !existing.contains(name(topic)))
                .map(topic -> new NewTopic(name(topic), Optional.of(topic.partitions(partitions)), Optional.empty())
                        .configs(topic.config()))
                .toList();
        for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            try {
                creation.get();
            } catch (ExecutionException e) {
                // Another replica may have been quicker.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
    }
}

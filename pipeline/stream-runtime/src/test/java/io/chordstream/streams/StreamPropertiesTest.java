package io.chordstream.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.events.Retention;
import io.chordstream.events.TopicPlan;
import io.chordstream.events.Topics;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;

class StreamPropertiesTest {
    private final StreamsConfig config = new StreamsConfig(StreamProperties.of(
            "app",
            Map.of(
                    "bootstrap.servers", "127.0.0.1:9092",
                    "security.protocol", "SASL_SSL",
                    "sasl.mechanism", "SCRAM-SHA-512",
                    "session.timeout.ms", "20000",
                    "group.id", "the channels' group"),
            new TopicPlan(new Topics("t."), Retention.DEFAULT),
            Path.of("state"),
            Optional.empty()));

    @Test
    void everyClientGetsTheServicesSecuritySettings() {
        assertThat(List.of(
                        config.getMainConsumerConfigs("app", "client", 1),
                        config.getRestoreConsumerConfigs("client"),
                        config.getGlobalConsumerConfigs("client"),
                        config.getProducerConfigs("client"),
                        config.getAdminConfigs("client")))
                .allSatisfy(client -> assertThat(client)
                        .containsEntry("security.protocol", "SASL_SSL")
                        .containsEntry("sasl.mechanism", "SCRAM-SHA-512"));
    }

    @Test
    void aSettingWinsOverADefaultButNotOverTheGroup() {
        assertThat(config.getMainConsumerConfigs("app", "client", 1))
                .containsEntry("session.timeout.ms", "20000")
                .containsEntry("group.id", "app")
                .containsEntry("internal.leave.group.on.close", true);
    }
}

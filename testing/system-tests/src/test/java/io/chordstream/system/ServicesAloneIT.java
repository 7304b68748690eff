package io.chordstream.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.events.AudioReference;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ServicesAloneIT {
    @Test
    void eachServiceRunsAloneUnderAnotherPrefix() throws Exception {
        try (TestBroker broker = TestBroker.started()) {
            Map<String, String> settings =
                    Map.of("KAFKA_BOOTSTRAP_SERVERS", broker.address(), "CHORDSTREAM_TOPICS_PREFIX", "alone.");
            Client client = new Client(broker.address(), "alone.");
            String request;
            try (Program features = Program.service("feature-service", settings)) {
                request = client.publish("audio", "demo".getBytes(UTF_8), Files.readAllBytes(Up.DEMO));
                assertThat(client.event(request, "chromagrams").text()).startsWith("CSCH");
                byte[] reference = new AudioReference(Up.DEMO.toUri()).toBytes();
                assertThat(client.ask("uri", reference).text())
                        .as("no prefix is allowed by default")
                        .contains("uri-not-allowed");
                features.awaitOutput("features: \"demo\" done");
            }
            try (Program decoder = Program.service("decoder-service", settings)) {
                assertThat(client.outcome(request).topic()).isEqualTo("chords");
                decoder.awaitOutput("decoder: \"demo\" done");
            }
        }
    }
}

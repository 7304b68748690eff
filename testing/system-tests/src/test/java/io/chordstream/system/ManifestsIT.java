package io.chordstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.chordstream.events.Retention;
import io.chordstream.events.Topic;
import io.chordstream.events.TopicPlan;
import io.chordstream.events.Topics;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The Kubernetes overlays, the Compose file and the AsyncAPI file, against their schemas and against the code. */
class ManifestsIT {
    private static final String OVERLAYS = "io.chordstream.system.Overlay#names";
    private static final String VERSION = System.getProperty("chordstream.version");

    @Test
    void everyOverlayKeepsToTheSchemas() throws IOException {
        List<JsonNode> resources = new ArrayList<>();
        for (String name : Overlay.names()) {
            resources.addAll(Overlay.named(name).resources());
        }

        assertThat(resources).isNotEmpty();
        assertThat(StrictModels.violations(resources)).isEmpty();
    }

    @Test
    void plantedTyposAreFound() throws IOException {
        Overlay misspelt = Overlay.named("production")
                .with("readOnlyRootFilesystem", "readOnlyRootFileSystem")
                .with("\"UDP\"", "\"UPD\"")
                .with("stabilizationWindowSeconds", "stabilisationWindowSeconds")
                .with("networkPolicyPeers", "networkPolicyPears")
                .with("\"Describe\"", "\"Descibe\"")
                .with("relabelings", "relabellings")
                .with("policy/v1", "policy/v2");

        assertThat(String.join("\n", StrictModels.violations(misspelt.resources())))
                .contains("readOnlyRootFileSystem", "/protocol", "stabilisationWindowSeconds", "networkPolicyPears")
                .contains("KafkaUser keda", "relabellings", "policy/v2");
    }

    @ParameterizedTest
    @MethodSource(OVERLAYS)
    void eachServiceIsGivenItsImageAndOnlySettingsThatItReads(String name) throws IOException {
        Overlay overlay = Overlay.named(name);
        for (String service : Overlay.SERVICES) {
            assertThat(overlay.container(service).get("image").asText()).endsWith("/" + service + ":" + VERSION);
            assertThat(overlay.environment(service).keySet())
                    .contains("KAFKA_BOOTSTRAP_SERVERS")
                    .isSubsetOf(ServiceSettings.of(service));
        }
        assertThat(ServiceSettings.of("decoder-service")).doesNotContain("CHORDSTREAM_FEATURES_MAX_DURATION");
    }

    @ParameterizedTest
    @MethodSource(OVERLAYS)
    void eachServiceIsConfinedAndHasTimeToStop(String name) throws IOException {
        Overlay overlay = Overlay.named(name);
        for (String service : Overlay.SERVICES) {
            JsonNode pod = overlay.pod(service);
            JsonNode container = overlay.container(service);
            Duration grace = Duration.parse("PT" + overlay.environment(service).get("CHORDSTREAM_SHUTDOWN_GRACE"));

            assertThat(pod.at("/securityContext/runAsUser").asInt()).isEqualTo(Image.userId());
            assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                    .isTrue();
            assertThat(container.get("volumeMounts").findValuesAsText("mountPath"))
                    .contains("/tmp", "/var/cache/chordstream");
            assertThat(pod.get("terminationGracePeriodSeconds").asLong()).isGreaterThan(grace.toSeconds());
            assertThat(overlay.one(service, "PodDisruptionBudget").at("/spec/selector"))
                    .isEqualTo(overlay.one(service, "Deployment", "StatefulSet").at("/spec/selector"));
        }
    }

    @Test
    void theTopicsAreThoseThatTheServicesWouldCreate() throws IOException {
        Overlay production = Overlay.named("production-bounded");
        assertThat(production.all("KafkaTopic")).hasSameSizeAs(Topic.values());
        for (Topic topic : Topic.values()) {
            JsonNode resource = production.one(new Topics(Topics.DEFAULT_PREFIX).name(topic), "KafkaTopic");
            int partitions = resource.at("/spec/partitions").asInt();

            assertThat(Overlay.texts(resource.at("/spec/config")))
                    .as("%s", topic)
                    .isEqualTo(new TopicPlan(new Topics(Topics.DEFAULT_PREFIX), Retention.DEFAULT).config(topic));
            assertThat(partitions).as("%s", topic).isEqualTo(topic.partitions(partitions));
        }
    }

    @Test
    void theOverlayOfTheFirstReleaseStillKeepsWhatItKept() throws IOException {
        Overlay production = Overlay.named("production");

        assertThat(production.all("KafkaTopic"))
                .filteredOn(topic -> !Overlay.nameOf(topic).endsWith(".forget"))
                .allSatisfy(topic -> {
                    assertThat(topic.at("/spec/config/retention.ms").asLong(-1)).isEqualTo(-1);
                    assertThat(topic.at("/spec/config/cleanup.policy").asText()).doesNotContain("delete");
                });
    }

    @Test
    void scalingStopsAtTheNumberOfPartitions() throws IOException {
        Overlay production = Overlay.named("production");

        assertThat(production.all("ScaledObject")).hasSize(2).allSatisfy(scaler -> {
            JsonNode topic =
                    production.one(scaler.at("/spec/triggers/0/metadata/topic").asText(), "KafkaTopic");
            JsonNode target =
                    production.one(scaler.at("/spec/scaleTargetRef/name").asText(), "Deployment");
            assertThat(scaler.at("/spec/maxReplicaCount")).isEqualTo(topic.at("/spec/partitions"));
            assertThat(target.get("spec").has("replicas"))
                    .as("a count that each apply would restore")
                    .isFalse();
        });
    }

    @Test
    void theComposeFileIsValidAndPublishesOnlyOnLoopback() throws IOException {
        Path file = Needs.checkout().resolve("deploy/compose.yaml");
        JsonNode services = Overlay.YAML
                .readTree(DeploymentTools.run(Needs.program("docker-compose"), "--file", file, "config"))
                .get("services");

        assertThat(services.findValues("ports"))
                .hasSize(3)
                .allSatisfy(ports ->
                        assertThat(ports).allMatch(port -> port.toString().contains("127.0.0.1")));
        for (String service : Overlay.SERVICES) {
            Map<String, String> variables = Overlay.texts(services.get(service).get("environment"));
            assertThat(services.get(service).get("image").asText()).endsWith("/" + service + ":" + VERSION);
            assertThat(variables.keySet()).isNotEmpty().isSubsetOf(ServiceSettings.of(service));
        }
    }

    @Test
    void theAsyncApiFileIsValidAndAMisspeltCopyIsNot() throws IOException {
        Path file = Needs.checkout().resolve("docs/asyncapi.yaml");
        Path misspelt = Files.writeString(
                Program.scratchFolder().resolve("misspelt.yaml"),
                Files.readString(file).replaceFirst("address:", "adress:"));

        assertThat(DeploymentTools.script("asyncapi.js", file, misspelt).lines())
                .isNotEmpty()
                .allMatch(error -> error.startsWith("misspelt.yaml: "));
    }

    @Test
    void theAlertsFireWhenTheyShouldAndTheDashboardsQueriesParse() throws IOException {
        Overlay production = Overlay.named("production");
        Path folder = Program.scratchFolder();
        Path tests = Files.copy(DeploymentTools.CHECKS.resolve("alert-tests.yaml"), folder.resolve("tests.yaml"));
        Files.writeString(
                folder.resolve("rules.json"),
                production.one("chordstream", "PrometheusRule").get("spec").toString());
        List<Map<String, String>> rules = Query.allIn(production).stream()
                .map(query -> Map.of("record", "query", "expr", query.text()))
                .toList();
        Path queries = folder.resolve("queries.yaml");
        Overlay.YAML.writeValue(queries.toFile(), Map.of("groups", List.of(Map.of("name", "all", "rules", rules))));

        assertThat(DeploymentTools.promtool("test", "rules", tests)).contains("SUCCESS");
        assertThat(DeploymentTools.promtool("check", "rules", "--lint=none", queries))
                .contains(rules.size() + " rules found");
    }
}

package io.chordstream.system;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Checks resources twice: Fabric8's and Strimzi's classes know the fields, and the npm schemas know the values. */
final class StrictModels {
    private static final String FABRIC8 = "io.fabric8.kubernetes.api.model.";
    private static final String STRIMZI = "io.strimzi.api.kafka.model.";

    /** The package of the class that is named as the kind, by API version, or by that and the kind. */
    private static final Map<String, String> PACKAGES = Map.of(
            "v1", FABRIC8,
            "apps/v1", FABRIC8 + "apps.",
            "policy/v1", FABRIC8 + "policy.v1.",
            "networking.k8s.io/v1", FABRIC8 + "networking.v1.",
            "monitoring.coreos.com/v1", "io.fabric8.openshift.api.model.monitoring.v1.",
            "kafka.strimzi.io/v1 Kafka", STRIMZI + "kafka.",
            "kafka.strimzi.io/v1 KafkaNodePool", STRIMZI + "nodepool.",
            "kafka.strimzi.io/v1 KafkaTopic", STRIMZI + "topic.",
            "kafka.strimzi.io/v1 KafkaUser", STRIMZI + "user.");

    private static final ObjectMapper STRICT = JsonMapper.builder()
            .annotationIntrospector(new NoUnknownFields())
            .enable(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            // Strimzi reads an unknown constant as null.
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    private StrictModels() {}

    static List<String> violations(List<JsonNode> resources) throws IOException {
        Path file = Files.writeString(Program.scratchFolder().resolve("resources.json"), resources.toString());
        List<String> violations = new ArrayList<>(
                DeploymentTools.script("manifests.js", file).lines().toList());
        for (JsonNode resource : resources) {
            String version = resource.get("apiVersion").asText();
            String kind = resource.get("kind").asText();
            if (version.startsWith("keda.sh/")) {
                continue;
            }
            try {
                String folder = PACKAGES.getOrDefault(version + " " + kind, PACKAGES.getOrDefault(version, version));
                STRICT.treeToValue(resource, Class.forName(folder + kind));
            } catch (JsonProcessingException | ClassNotFoundException e) {
                violations.add(kind + " " + Overlay.nameOf(resource) + ": " + e);
            }
        }
        return violations;
    }

    /** The classes would keep unknown fields in a map, and Strimzi's still have those that its v1 API has dropped. */
    private static final class NoUnknownFields extends JacksonAnnotationIntrospector {
        @Override
        public Boolean hasAnySetter(Annotated member) {
            return false;
        }

        @Override
        public boolean hasIgnoreMarker(AnnotatedMember member) {
            return member.hasAnnotation(Deprecated.class) || super.hasIgnoreMarker(member);
        }
    }
}

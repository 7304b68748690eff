package io.chordstream.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A folder of {@code k8s/overlays}, as Kustomize renders it. */
record Overlay(String name, List<JsonNode> resources) {
    static final YAMLMapper YAML = new YAMLMapper();
    static final List<String> SERVICES =
            List.of("feature-service", "decoder-service", "eval-service", "training-service", "api-service");

    private static final Path FOLDER = Needs.checkout().resolve("k8s/overlays");
    private static final Map<String, Overlay> RENDERED = new HashMap<>();

    static synchronized Overlay named(String name) throws IOException {
        if (!RENDERED.containsKey(name)) {
            String text = DeploymentTools.kubectl("kustomize", FOLDER.resolve(name));
            List<JsonNode> resources =
                    YAML.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll();
            RENDERED.put(name, new Overlay(name, resources));
        }
        return RENDERED.get(name);
    }

    static List<String> names() throws IOException {
        try (Stream<Path> folders = Files.list(FOLDER)) {
            return folders.map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    static String nameOf(JsonNode resource) {
        return resource.at("/metadata/name").asText();
    }

    /** The fields of an object, as text. */
    static Map<String, String> texts(JsonNode object) {
        Map<String, String> texts = new HashMap<>();
        object.properties()
                .forEach(field -> texts.put(field.getKey(), field.getValue().asText()));
        return texts;
    }

    List<JsonNode> all(String... kinds) {
        return resources.stream()
                .filter(resource -> List.of(kinds).contains(resource.get("kind").asText()))
                .toList();
    }

    JsonNode one(String resourceName, String... kinds) {
        return all(kinds).stream()
                .filter(resource -> nameOf(resource).equals(resourceName))
                .findAny()
                .orElseThrow(() -> new AssertionError(name + " has no " + List.of(kinds) + " named " + resourceName));
    }

    JsonNode pod(String workload) {
        return one(workload, "Deployment", "StatefulSet").at("/spec/template/spec");
    }

    JsonNode container(String workload) {
        return pod(workload).at("/containers/0");
    }

    /** The variables of a workload. A field of the pod gives its name, and a secret gives {@code name/key}. */
    Map<String, String> environment(String workload) {
        Map<String, String> variables = new HashMap<>();
        for (JsonNode source : container(workload).path("envFrom")) {
            variables.putAll(texts(
                    one(source.at("/configMapRef/name").asText(), "ConfigMap").get("data")));
        }
        for (JsonNode variable : container(workload).path("env")) {
            JsonNode secret = variable.at("/valueFrom/secretKeyRef");
            String value = secret.isMissingNode()
                    ? variable.path("value").asText(workload + "-0")
                    : secret.get("name").asText() + "/" + secret.get("key").asText();
            variables.put(variable.get("name").asText(), value);
        }
        return variables;
    }

    /** A copy in which a piece of each resource's JSON is replaced. */
    Overlay with(String piece, String replacement) throws IOException {
        List<JsonNode> changed = new ArrayList<>();
        for (JsonNode resource : resources) {
            changed.add(YAML.readTree(resource.toString().replace(piece, replacement)));
        }
        return new Overlay(name, changed);
    }
}

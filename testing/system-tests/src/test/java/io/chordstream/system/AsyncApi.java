package io.chordstream.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Holds events against docs/asyncapi.yaml. */
final class AsyncApi {
    private static final YAMLMapper YAML = new YAMLMapper();

    private AsyncApi() {}

    static JsonNode document() throws IOException {
        return YAML.readTree(Needs.checkout().resolve("docs/asyncapi.yaml").toFile());
    }

    static List<String> violations(Client.Received event) throws IOException {
        JsonNode document = document();
        String kind = event.topic().equals("models") ? event.key().split("/")[0] : "event";
        JsonNode message = document.requiredAt("/channels/" + event.topic() + "/messages/" + kind);
        List<String> violations =
                new ArrayList<>(violations(document, message.get("headers"), YAML.valueToTree(event.headers())));
        String contentType = message.get("contentType").asText();
        if (!contentType.equals(event.headers().get("content-type"))) {
            violations.add("the content-type is not " + contentType);
        }
        if (contentType.equals("application/json")) {
            violations.addAll(violations(document, message.get("payload"), event.json()));
        }
        return violations;
    }

    private static List<String> violations(JsonNode document, JsonNode schema, JsonNode value) {
        ObjectNode whole = schema.deepCopy();
        whole.set("components", document.get("components"));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(whole).validate(value).stream()
                .map(Object::toString)
                .toList();
    }
}

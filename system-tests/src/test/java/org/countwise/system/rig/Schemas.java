package org.countwise.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.shared.text.Product;

/** The published descriptions. For these checks every object is closed, so a field that they do not describe fails. */
public final class Schemas {
    public static final YAMLMapper YAML = new YAMLMapper();
    public static final JsonNode OPENAPI = packed("/META-INF/openapi.yaml");
    public static final JsonNode ASYNCAPI = packed("/META-INF/resources/schemas/asyncapi.yaml");

    /** A name for the registry to keep the schemas under. Nothing is fetched from it. */
    private static final String BASE = "https://countwise.invalid/";

    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            builder -> builder.schemas(Stream.of("plan", "events", "replies")
                    .collect(Collectors.toMap(
                            name -> BASE + name + ".schema.json",
                            name -> closed(packed("/META-INF/resources/schemas/" + name + ".schema.json"))
                                    .toString()))));

    private Schemas() {}

    private static JsonNode packed(String path) {
        try {
            return YAML.readTree(Product.resource(Schemas.class, path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode closed(JsonNode schema) {
        schema.forEach(Schemas::closed);
        if (schema.has("properties")) {
            ((ObjectNode) schema).put("additionalProperties", false);
        }
        return schema;
    }

    /** What is wrong with a value, by a schema such as {@code events.schema.json#/$defs/status}. */
    public static List<?> faults(String reference, JsonNode value) {
        return REGISTRY.getSchema(SchemaLocation.of(BASE + reference.replace("/schemas/", "")))
                .validate(value);
    }

    static void checkReply(HttpResponse<String> reply) {
        String path = reply.request().uri().getPath();
        String method = reply.request().method().toLowerCase(Locale.ROOT);
        if (!path.startsWith("/v1/")) {
            return;
        }
        JsonNode responses = OPENAPI.get("paths")
                .propertyStream()
                .filter(route -> route.getValue().has(method)
                        && path.matches(route.getKey().replace("{id}", "[^/]+").replace("{name}", ".+")))
                .map(route -> route.getValue().get(method).get("responses"))
                .findFirst()
                .orElseThrow(() -> new AssertionError("OpenAPI lacks " + method + " " + path));
        JsonNode response = responses.has("" + reply.statusCode())
                ? responses.get("" + reply.statusCode())
                : responses.get("default");
        JsonNode content = (response.has("$ref")
                        ? OPENAPI.at(response.get("$ref").asText().substring(1))
                        : response)
                .get("content")
                .get(reply.headers().firstValue("Content-Type").orElseThrow().replaceAll(";.*", ""));
        assertThat(content)
                .as("%s %s answered %s with %s", method, path, reply.statusCode(), reply.headers())
                .isNotNull();
        if (content.has("schema")) {
            assertThat(faults(content.at("/schema/$ref").asText(), Api.json(reply)))
                    .as("%s %s", method, path)
                    .isEmpty();
        }
    }

    /** Holds a record to the AsyncAPI document, and returns its message's name. */
    public static String checkRecord(Bus.Entry record) {
        String name = record.headers()
                .getOrDefault("ce_type", "org.countwise.fit-request.v1")
                .replaceAll("^org\\.countwise\\.|\\.v1$", "")
                .replace('.', '-');
        assertThat(ASYNCAPI.get("channels"))
                .as("%s on %s", name, record.topic())
                .anyMatch(channel -> channel.get("address").asText().equals(record.topic())
                        && channel.get("messages").has(name));
        assertThat(ASYNCAPI.at("/components/schemas/headers/properties")
                        .propertyStream()
                        .map(Map.Entry::getKey))
                .containsAll(record.headers().keySet());
        assertThat(faults(
                        ASYNCAPI.at("/components/messages/" + name + "/payload/$ref")
                                .asText(),
                        record.json()))
                .as(name)
                .isEmpty();
        return name;
    }
}

package org.countwise.input.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.plan.yaml.ValueTypes;
import org.countwise.input.plan.yaml.YamlDocument;
import org.countwise.shared.plan.Side;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class PlanSchemaTest {
    private static final Path FILE =
            Reference.ROOT.resolve("shared-model/src/main/resources/META-INF/resources/schemas/plan.schema.json");
    private static final JsonNode JSON = Json.read(PlanSchema.text().getBytes(UTF_8), JsonNode.class);
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(JSON);

    /** A valid plan that has every section whose keys can be tried without changing another key. */
    private static final String FULL = """
            data: {participant: id, arm: arm, visit: visit, count: n}
            arms: {reference: C}
            visits: [{label: A, of: {from: 1, to: 2}}]
            baseline: {count: b}
            covariates: [{column: x}]
            trigger: {}
            death: {column: d, visitTimes: [1]}
            plannedEnd: {column: e}
            outcome: {}
            imputationModel: {priors: {}}
            compare: {}
            sampler: {}
            rules: [{name: a, by: {column: why, rules: {harm: {rateMultiplier: {T: 2}}}}}]
            tippingPoint:
              omega: {from: 0, to: 1, steps: 2}
              rateMultiplier: {from: 1, to: 2, steps: 2}
              referenceMultiplier: {from: 1, to: 2, steps: 2}
            estimands: [{name: e, summary: responder-difference, reduction: 50}]
            analysis: {}
            pooling: {variance: [bootstrap], bootstrap: {}}
            output: {}
            testing: {procedure: holm, hypotheses: [{name: H, estimand: e, arm: T}]}
            """;

    @Test
    void theSchemaFileIsUpToDate() throws IOException {
        if (System.getenv("RENEW_SCHEMA") != null) {
            Files.writeString(FILE, PlanSchema.text());
        }
        assertThat(Files.readString(FILE))
                .withFailMessage(
                        "plan.schema.json is stale. Renew it with: RENEW_SCHEMA=1 mvn test -pl engine/input -am -Dtest=PlanSchemaTest -Dsurefire.failIfNoSpecifiedTests=false")
                .isEqualToNormalizingNewlines(PlanSchema.text());
    }

    @Test
    void everyExamplePassesTheSchemaAsWrittenAndWithItsDefaults() throws IOException {
        List<Path> plans = new ArrayList<>();
        for (String folder : List.of("examples", "evidence/reference/cases")) {
            try (Stream<Path> files = Files.walk(Reference.ROOT.resolve(folder))) {
                files.filter(file -> file.toString().endsWith(".yaml")).forEach(plans::add);
            }
        }
        plans.removeIf(file -> !yaml(new String(YamlDocument.load(file), UTF_8)).has("data"));
        assertThat(plans).hasSizeGreaterThanOrEqualTo(10);
        for (Path file : plans) {
            assertThat(SCHEMA.validate(yaml(Files.readString(file))))
                    .as("%s", file)
                    .isEmpty();
            byte[] resolved = Json.bytes(PlanReader.read("plan", Files.readAllBytes(file)));
            assertThat(SCHEMA.validate(Json.read(resolved, JsonNode.class)))
                    .as("%s with its defaults", file)
                    .isEmpty();
        }
    }

    @Test
    void theOtherDescriptionsReferToPartsThatExist() throws IOException {
        StringBuilder text = new StringBuilder(
                Files.readString(Reference.ROOT.resolve("service-support/src/main/resources/META-INF/openapi.yaml")));
        for (String name : List.of("events.schema.json", "replies.schema.json", "asyncapi.yaml")) {
            text.append(Files.readString(FILE.resolveSibling(name)));
        }
        assertThat(Pattern.compile("plan\\.schema\\.json#([\\w/$]+)")
                        .matcher(text)
                        .results()
                        .map(found -> found.group(1)))
                .isNotEmpty()
                .allMatch(pointer -> JSON.at(pointer).isObject());
    }

    @Test
    void schemaAndReaderAgreeOnKeysAndChoices() {
        JsonNode plan = yaml(FULL);
        assertThat(SCHEMA.validate(plan)).isEmpty();
        assertThat(problems(plan)).isEmpty();
        Set<JsonNode> tried = new HashSet<>();
        tryEachSection(plan, plan, JSON, "", tried);
        JsonNode numbered = yaml(FULL.replace("[{label: A, of: {from: 1, to: 2}}]", "{from: 1, to: 2}"));
        tryEachSection(numbered, numbered.get("visits"), JSON.at("/properties/visits"), "visits", tried);
        JsonNode events =
                yaml(FULL.replace("visit: visit, count: n", "day: d, status: {column: s, event: 1}, episodes: {}")
                        .replace("of: {from: 1, to: 2}", "days: [1, 2]"));
        tryEachSection(events, events.get("data"), JSON.at("/properties/data"), "data", tried);

        JsonNode several = yaml(FULL.replace("trigger: {}", "triggers: [{name: t}]"));
        tryEachSection(several, several.get("triggers"), JSON.at("/properties/triggers"), "triggers", tried);
        assertThat(tried)
                .as("FULL must hold every section")
                .containsAll(sections(JSON)
                        .filter(section -> !section.equals(JSON.at("/$defs/ruleSet")))
                        .toList());
    }

    /** Tries an unknown key, every known key and every choice in each map of the plan that has fixed keys. */
    private static void tryEachSection(
            JsonNode plan, JsonNode value, JsonNode schema, String path, Set<JsonNode> tried) {
        for (JsonNode form : forms(schema)) {
            if (value.isArray() && form.has("items")) {
                tryEachSection(plan, value.get(0), form.get("items"), path + "[0]", tried);
            } else if (value instanceof ObjectNode map && form.has("additionalProperties")) {
                String prefix = path.isEmpty() ? "" : path + ".";
                if (form.has("properties")) {
                    tried.add(form);
                    assertRefused(with(plan, map, "nonsense", "1"), prefix + "nonsense is not a known key.");
                    form.get("properties")
                            .forEachEntry((key, property) -> tryKey(plan, map, key, property, prefix + key));
                }
                map.forEachEntry((key, inner) -> tryEachSection(
                        plan,
                        inner,
                        form.has("properties") ? form.get("properties").get(key) : form.get("additionalProperties"),
                        prefix + key,
                        tried));
            }
        }
    }

    private static void tryKey(JsonNode plan, ObjectNode map, String key, JsonNode schema, String path) {
        assertThat(problems(with(plan, map, key, "1"))).doesNotContain(path + " is not a known key.");
        for (JsonNode form : forms(schema)) {
            for (JsonNode choice : form.path("oneOf")) {
                JsonNode changed = with(plan, map, key, choice.get("const").asText());
                assertThat(SCHEMA.validate(changed)).as(path).isEmpty();
                assertThat(problems(changed)).doesNotContain(path + " cannot be \"");
            }
            if (form.has("oneOf")) {
                assertRefused(with(plan, map, key, "nonsense"), path + " cannot be \"nonsense\".");
            }
        }
    }

    @Test
    void aChoiceWithoutWordsIsNamed() {
        assertThatThrownBy(() -> PlanSchema.words(ValueTypes.choice(Side.class, "lower: Lower")))
                .hasMessageContaining("Add words for [higher]");
    }

    private static void assertRefused(JsonNode plan, String message) {
        assertThat(SCHEMA.validate(plan)).as(message).isNotEmpty();
        assertThat(problems(plan)).contains(message);
    }

    /** A copy of the plan in which one of its maps has this entry. */
    private static JsonNode with(JsonNode plan, ObjectNode map, String key, String value) {

        JsonNode old = map.replace(key, map.textNode(value));
        JsonNode copy = plan.deepCopy();
        if (old == null) {
            map.remove(key);
        } else {
            map.set(key, old);
        }
        return copy;
    }

    /** The alternatives of a schema, with references followed. */
    private static List<JsonNode> forms(JsonNode schema) {
        if (schema.has("$ref")) {
            return forms(JSON.at(schema.get("$ref").asText().substring(1)));
        }
        return schema.has("anyOf")
                ? schema.get("anyOf")
                        .valueStream()
                        .flatMap(form -> forms(form).stream())
                        .toList()
                : List.of(schema);
    }

    private static Stream<JsonNode> sections(JsonNode schema) {
        return Stream.concat(
                Stream.of(schema).filter(node -> node.has("properties")),
                schema.valueStream().flatMap(PlanSchemaTest::sections));
    }

    private static String problems(JsonNode plan) {
        try {
            PlanReader.read("plan", Json.bytes(plan));
            return "";
        } catch (InputException e) {
            return e.getMessage();
        }
    }

    private static JsonNode yaml(String text) {
        return Json.MAPPER.valueToTree(new Yaml().load(text));
    }
}

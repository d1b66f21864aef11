package org.countwise.input.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.countwise.input.plan.keys.AnalysisKeys;
import org.countwise.input.plan.keys.DataKeys;
import org.countwise.input.plan.keys.DesignKeys;
import org.countwise.input.plan.keys.EstimandKeys;
import org.countwise.input.plan.keys.ModelKeys;
import org.countwise.input.plan.keys.RootKeys;
import org.countwise.input.plan.keys.RuleKeys;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.input.plan.yaml.ValueTypes;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Numbers;

/** Writes the JSON Schema of a plan from the description in {@link RootKeys}. */
final class PlanSchema {
    /** The schema's {@code $defs}. The other published schemas, and other people's, refer to these names. */
    private static final Map<String, ValueType<?>> DEFINITIONS = new TreeMap<>(Map.ofEntries(
            Map.entry("label", ValueTypes.LABEL),
            Map.entry("labels", ValueTypes.LABELS),
            Map.entry("visitRange", DesignKeys.VisitRange.SECTION),
            Map.entry("period", DesignKeys.Visits.PERIOD),
            Map.entry("days", DesignKeys.DAYS),
            Map.entry("columns", DataKeys.COLUMNS),
            Map.entry("filter", DataKeys.FILTER),
            Map.entry("imputationModel", ModelKeys.SECTION),
            Map.entry("analysis", AnalysisKeys.SECTION),
            Map.entry("rules", RootKeys.RULES.type()),
            Map.entry("rule", RuleKeys.SECTION),
            Map.entry("grid", RuleKeys.TippingPoint.SECTION),
            Map.entry("multipliers", RuleKeys.TippingPoint.MULTIPLIERS.section()),
            Map.entry("margin", ModelKeys.MARGINS),
            Map.entry("correlation", ModelKeys.CORRELATIONS),
            Map.entry("sharing", ModelKeys.SHARING),
            Map.entry("variance", AnalysisKeys.Pooling.METHODS),
            Map.entry("summary", EstimandKeys.SUMMARIES),
            Map.entry("estimands", RootKeys.ESTIMANDS.type()),
            Map.entry("ruleSet", RuleKeys.Request.SECTION)));

    private PlanSchema() {}

    static String text() {
        ObjectNode schema = object().put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .put(
                        "$comment",
                        "Generated from org.countwise.input.plan.keys by PlanSchemaTest. Do not edit. x-onlyWith lists the values of a neighbouring key with which a key or a choice makes sense.")
                .put("title", "Countwise plan")
                .put(
                        "description",
                        "What to analyse, and how. Countwise itself checks more: that the keys fit each other and the data.");
        schema.setAll(section(RootKeys.SECTION));
        ObjectNode definitions = schema.putObject("$defs");
        DEFINITIONS.forEach((name, type) -> definitions.set(name, inline(type)));
        schema.withObject("/properties/" + RootKeys.RULES.name())
                .set("default", Json.MAPPER.valueToTree(RuleKeys.DEFAULTS));
        return layout(schema, "") + "\n";
    }

    private static ObjectNode of(ValueType<?> type) {
        ValueType<?> wanted = type instanceof ValueType.Text ? ValueTypes.LABEL : type;
        return DEFINITIONS.entrySet().stream()
                .filter(definition -> definition.getValue().equals(wanted))
                .map(definition -> object().put("$ref", "#/$defs/" + definition.getKey()))
                .findFirst()
                .orElseGet(() -> inline(type));
    }

    private static ObjectNode inline(ValueType<?> type) {
        if (type instanceof Section section) {
            return section(section);
        } else if (type instanceof Range range) {
            return number("number", range);
        } else if (type instanceof ValueType.Whole whole) {
            ObjectNode schema = number("integer", whole.range());
            return whole.least() == Integer.MIN_VALUE ? schema.without("minimum") : schema;
        } else if (type instanceof ValueType.Choice<?> choice) {
            ObjectNode schema = object();
            ArrayNode choices = schema.putArray("oneOf");
            words(choice)
                    .forEach((constant, words) ->
                            choices.addObject().put("const", constant.key()).put("title", words));
            return schema;
        } else if (type instanceof ValueType.ListOf<?> list) {
            ObjectNode array = object().put("type", "array").set("items", of(list.item()));
            return switch (list.size()) {
                case ANY -> array;
                case PAIR -> array.put("minItems", 2).put("maxItems", 2);
                case ONE_OR_LIST -> anyOf(List.of(of(list.item()), array));
            };
        } else if (type instanceof ValueType.MapOf<?> map) {
            return object().put("type", "object").set("additionalProperties", of(map.value()));
        } else if (type instanceof ValueType.Either either) {
            return anyOf(either.types().stream().map(PlanSchema::of).toList());
        } else if (type instanceof ValueType.Published<?> published) {
            return of(published.published());
        } else if (type instanceof ValueType.Schema schema) {
            return parse(schema.json());
        } else if (type instanceof ValueType.Text) {
            return parse("{\"type\": [\"string\", \"number\", \"boolean\"]}");
        } else if (type instanceof ValueType.LabelList) {
            return inline(ValueTypes.oneOrMore(ValueTypes.LABEL));
        } else if (type instanceof ValueType.Flag) {
            return object().put("type", "boolean");
        } else if (type instanceof ValueType.Seed) {
            return parse("{\"anyOf\": [{\"type\": \"integer\"}, {\"type\": \"string\", \"pattern\": \"^-?[0-9]+$\"}]}");
        }
        throw new IllegalArgumentException("PlanSchema does not know the type " + type);
    }

    private static ObjectNode section(Section section) {
        ObjectNode schema = object().put("type", "object");
        section.keys().stream()
                .filter(Key::required)
                .forEach(key -> schema.withArray("required").add(key.name()));
        ObjectNode properties = schema.putObject("properties");
        section.keys().forEach(key -> properties.set(key.name(), key(key)));
        return schema.put("additionalProperties", false);
    }

    @SuppressWarnings("unchecked") // A Choice that is the type of a Key<T> has constants of type T.
    private static <T> ObjectNode key(Key<T> key) {
        ObjectNode schema = object().put("description", key.help());
        if (key.defaultValue() != null) {
            schema.set("default", Json.MAPPER.valueToTree(key.defaultValue()));
        }
        if (key.keyDependsOn() != null) {
            onlyWith(schema, key.keyDependsOn(), key::goesWith);
        }
        if (key.choiceDependsOn() == null) {
            return schema.setAll(of(key.type()));
        }
        schema.setAll(inline(key.type()));
        Iterator<JsonNode> choices = schema.get("oneOf").iterator();
        for (Keyed choice : words((ValueType.Choice<?>) key.type()).keySet()) {
            onlyWith((ObjectNode) choices.next(), key.choiceDependsOn(), other -> key.allows((T) choice, other));
        }
        return schema;
    }

    /** Notes which choices of the other key pass the test, unless all do. The note is for forms, and validates nothing. */
    private static void onlyWith(ObjectNode schema, Key<?> other, Predicate<Keyed> test) {
        Set<Keyed> all = words((ValueType.Choice<?>) other.type()).keySet();
        if (!all.stream().allMatch(test)) {
            all.stream()
                    .filter(test)
                    .map(Keyed::key)
                    .forEach(schema.putObject("x-onlyWith").putArray(other.name())::add);
        }
    }

    /** The choices that are offered, in the order of their words. */
    static Map<Keyed, String> words(ValueType.Choice<?> choice) {
        Map<String, Keyed> unnamed = new LinkedHashMap<>();
        choice.constants().forEach(constant -> unnamed.put(constant.key(), constant));
        Map<Keyed, String> words = new LinkedHashMap<>();
        choice.words()
                .lines()
                .map(line -> line.split(": ", 2))
                .forEach(line -> words.put(
                        requireNonNull(
                                unnamed.remove(line[0]), "There are words for " + line[0] + ", which is no choice."),
                        line[1]));
        if (!unnamed.isEmpty()) {
            throw new IllegalStateException("Add words for " + unnamed.keySet() + " in org.countwise.input.plan.keys.");
        }
        choice.withheld().forEach(words::remove);
        return words;
    }

    private static ObjectNode number(String type, Range range) {
        ObjectNode schema = object().put("type", type);
        if (Double.isFinite(range.least())) {
            schema.put(
                    range.leastIncluded() ? "minimum" : "exclusiveMinimum",
                    new BigDecimal(Numbers.exact(range.least())));
        }
        if (Double.isFinite(range.most())) {
            schema.put(
                    range.mostIncluded() ? "maximum" : "exclusiveMaximum", new BigDecimal(Numbers.exact(range.most())));
        }
        return schema;
    }

    private static ObjectNode anyOf(List<ObjectNode> schemas) {
        ObjectNode schema = object();
        schema.putArray("anyOf").addAll(schemas);
        return schema;
    }

    private static ObjectNode object() {
        return Json.MAPPER.createObjectNode();
    }

    private static ObjectNode parse(String json) {
        return Json.read(json.getBytes(UTF_8), ObjectNode.class);
    }

    /** JSON in which whatever is short stands on one line, so that the file and its changes are easy to read. */
    private static String layout(JsonNode node, String indent) {
        if (!node.isContainerNode()) {
            return node.toString();
        }
        String inner = indent + "  ";
        List<String> parts = node.isArray()
                ? node.valueStream().map(item -> layout(item, inner)).toList()
                : node.propertyStream()
                        .map(entry -> '"' + entry.getKey() + "\": " + layout(entry.getValue(), inner))
                        .toList();
        String line = String.join(", ", parts);
        String body = line.length() <= 150 && !line.contains("\n")
                ? line
                : "\n" + inner + String.join(",\n" + inner, parts) + "\n" + indent;
        return node.isArray() ? "[" + body + "]" : "{" + body + "}";
    }
}

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Reads Countwise's topics to their end, and prints each estimand's result that still stands, as a line of JSON. It needs only the Kafka
 * client and Jackson, and gives the same lines whatever the order and the repeats of the records.
 *
 * <p>Usage: {@code java -cp 'cli/target/lib/*' examples/kafka/CurrentResults.java HOST:PORT}
 */
public class CurrentResults {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern TOPICS = Pattern.compile("countwise\\.(status|rubin-summaries)(\\.v2)?(\\.bulk)?");

    /** All that has been heard of one analysis. A name is keyed as "rule x" or "estimand x", in lower case. */
    private static final class Analysis {
        final List<JsonNode> summaries = new ArrayList<>();
        final Set<String> addedAfterTheFit = new HashSet<>();
        final Map<String, Integer> lastRemovedIn = new HashMap<>();
        boolean deleted;

        void addStatus(JsonNode status) {
            int revision = status.path("revision").asInt();
            JsonNode requested = status.path("requested");
            deleted |= status.path("state").asText().equals("deleted");
            requested.path("removed").forEach(name -> lastRemovedIn.merge(lower(name.asText()), revision, Math::max));
            if (revision > 1) {
                requested.path("rules").forEach(rule -> addedAfterTheFit.add("rule " + name(rule)));
                addedAfterTheFit.add("rule " + name(requested.path("tippingPoint")));
                requested.path("estimands").forEach(estimand -> addedAfterTheFit.add("estimand " + name(estimand)));
            }
        }

        /** A removal withdraws what earlier revisions computed under its name. The name may be added again afterwards. */
        boolean withdrawn(String kind, String name, int revision) {
            return addedAfterTheFit.contains(kind + " " + lower(name)) && lastRemovedIn.getOrDefault(lower(name), 0) > revision;
        }

        void print() {
            for (JsonNode summary : deleted ? List.<JsonNode>of() : summaries) {
                int revision = summary.get("revision").asInt();
                // In a rule's id, #3 is a grid's point, @2 holds the estimands that revision 2 added, and ~ marks another variance's work.
                String id = summary.get("rule").asText();
                String rule = id.replaceAll("@\\d+", "");
                for (JsonNode row : summary.path("estimands")) {
                    if (!id.contains("~")
                            && !withdrawn("rule", rule.replaceAll("#.*", ""), revision)
                            && !withdrawn("estimand", row.at("/key/estimand").asText(), revision)) {
                        ObjectNode line = JSON.createObjectNode().put("analysisId", summary.get("analysisId").asText()).put("rule", rule);
                        line.setAll((ObjectNode) row.get("key"));
                        line.setAll((ObjectNode) row.get("interval"));
                        System.out.println(line.put("revision", revision).set("pValue", row.get("pValue")));
                    }
                }
            }
        }
    }

    public static void main(String[] arguments) throws IOException {
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        System.setProperty("slf4j.internal.verbosity", "WARN");
        Map<String, Analysis> analyses = new TreeMap<>();
        Set<String> seen = new HashSet<>();
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", arguments[0],
                "group.id", "current-results-" + UUID.randomUUID(),
                "auto.offset.reset", "earliest",
                "enable.auto.commit", false);
        try (KafkaConsumer<String, String> consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            // This fails after a minute if the broker does not answer, where polling would wait for ever.
            consumer.listTopics();
            consumer.subscribe(TOPICS);
            while (!atTheEnd(consumer)) {
                for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(200))) {
                    // CloudEvents tells a repeat by its source and its id together.
                    if (seen.add(header(record, "ce_source") + " " + header(record, "ce_id"))) {
                        JsonNode event = JSON.readTree(record.value());
                        Analysis analysis = analyses.computeIfAbsent(event.path("analysisId").asText(), id -> new Analysis());
                        if (header(record, "ce_type").startsWith("org.countwise.rubin-summary.")) {
                            analysis.summaries.add(event);
                        } else if (header(record, "ce_type").startsWith("org.countwise.status.")) {
                            analysis.addStatus(event);
                        }
                    }
                }
            }
        }
        analyses.values().forEach(Analysis::print);
    }

    private static boolean atTheEnd(KafkaConsumer<String, String> consumer) {
        return !consumer.assignment().isEmpty()
                && consumer.assignment().stream().allMatch(partition -> consumer.currentLag(partition).orElse(1) == 0);
    }

    private static String header(ConsumerRecord<String, String> record, String name) {
        return record.headers().lastHeader(name) == null ? "" : new String(record.headers().lastHeader(name).value(), StandardCharsets.UTF_8);
    }

    private static String name(JsonNode named) {
        return lower(named.path("name").asText());
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}

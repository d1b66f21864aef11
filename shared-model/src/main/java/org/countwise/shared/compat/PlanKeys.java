package org.countwise.shared.compat;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.countwise.shared.text.Product;

/** The release that added each plan key, from {@code plan-keys.txt}. A key or a choice that is not listed there is the current release's. */
final class PlanKeys {
    /** By path, or by path, "=" and choice. */
    private static final Map<String, Release> ADDED = read();

    private static final Set<String> NESTED_RULES = Set.of("rules[].by.rules.*", "rules[].byTrigger.*");

    private PlanKeys() {}

    private static Map<String, Release> read() {
        Map<String, Release> added = new HashMap<>();
        Release release = Release.FIRST;
        for (String line : new String(Product.resource(PlanKeys.class, "plan-keys.txt"), UTF_8)
                .lines()
                .toList()) {
            String[] sides = line.split(" = ", -1);
            if (line.startsWith("[")) {
                release = Release.parse(line.substring(1, line.length() - 1));
            } else if (sides.length == 2) {
                for (String choice : sides[1].split(" ", -1)) {
                    added.put(sides[0] + "=" + choice, release);
                }
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                added.put(line, release);
            }
        }
        return added;
    }

    /** Each key in the JSON of a plan or a rule set, as a user would name it, with the release that added it. No label of the user's is among them. */
    static SortedMap<String, Release> of(JsonNode json) {
        SortedMap<String, Release> found = new TreeMap<>();
        walk(json, "", found);
        return found;
    }

    private static void walk(JsonNode node, String path, Map<String, Release> found) {
        if (!node.isContainerNode()) {
            boolean choice = earliest(path + "=").isPresent();
            Release release = ADDED.getOrDefault(choice ? path + "=" + node.asText() : path, Release.CURRENT);
            found.merge(
                    shown(path) + (choice ? " " + node.asText() : ""),
                    release,
                    BinaryOperator.maxBy(Comparator.naturalOrder()));
        } else if (node.isEmpty()
                || earliest(path + (node.isArray() ? "[" : path.isEmpty() ? "" : "."))
                        .isEmpty()) {
            // The keys inside an unknown map may be a user's labels, so it is named as a whole.
            found.put(shown(path), earliest(path + (node.isArray() ? "[" : ".")).orElse(Release.CURRENT));
        } else if (node.isArray()) {
            node.forEach(item -> walk(item, path + "[]", found));
        } else {
            boolean labels = earliest(path + ".*").isPresent();
            node.properties().forEach(entry -> {
                String key = (path.isEmpty() ? "" : path + ".") + (labels ? "*" : entry.getKey());
                walk(entry.getValue(), NESTED_RULES.contains(key) ? "rules[]" : key, found);
            });
        }
    }

    /** The first release to list a key that starts so. */
    private static Optional<Release> earliest(String start) {
        return ADDED.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(start))
                .map(Map.Entry::getValue)
                .min(Comparator.naturalOrder());
    }

    private static String shown(String path) {
        return path.replace("[]", "").replace(".*", "");
    }

    /** The paths that take any value. */
    static Set<String> unrestricted() {
        return ADDED.keySet().stream().filter(key -> !key.contains("=")).collect(Collectors.toSet());
    }
}

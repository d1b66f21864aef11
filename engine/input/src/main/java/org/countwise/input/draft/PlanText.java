package org.countwise.input.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Json;
import org.jspecify.annotations.Nullable;

/** The text of a plan as it is being written: lines of YAML, with their comments aligned. */
final class PlanText {
    private static final int COMMENT_AT = 36;

    private final StringBuilder text = new StringBuilder();

    /** Adds whole lines as they are. */
    void lines(String lines) {
        text.append(lines);
    }

    void line(String setting, String comment) {
        text.append(setting);
        if (!comment.isEmpty()) {
            text.append(" ".repeat(Math.max(1, COMMENT_AT - setting.length())))
                    .append("# ")
                    .append(comment.replaceAll("[\\u0085\\u2028\\u2029]", " "));
        }
        text.append('\n');
    }

    /** Writes a value without quotes where YAML allows it, and otherwise as a JSON string, which YAML also reads. */
    static String scalar(@Nullable String value) {
        if (value == null) {
            return "";
        }
        return value.matches("[\\p{L}\\d_][\\p{L}\\d_./ -]*")
                        && !value.equalsIgnoreCase("null")
                        && !value.equals(YamlNode.UNCHOSEN)
                ? value
                : new String(Json.bytes(value), UTF_8);
    }

    static String list(List<String> labels) {
        return labels.stream().map(PlanText::scalar).collect(Collectors.joining(", ", "[", "]"));
    }

    static String list(Visit.Days days) {
        return "[" + days.first() + ", " + days.last() + "]";
    }

    static String map(Map<String, String> map) {
        return map.entrySet().stream()
                .map(entry -> scalar(entry.getKey()) + ": " + scalar(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}

package org.countwise.input.plan.keys;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.CompletedFormat;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads {@code output.completed}, which is a flag or the name of a format. */
record CompletedFormats() implements ValueType<CompletedFormat> {
    @Override
    public CompletedFormat read(YamlNode node, @Nullable CompletedFormat fallback) {
        return switch (node.text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "csv" -> CompletedFormat.CSV;
            case "false", "no" -> CompletedFormat.NONE;
            case "parquet" -> CompletedFormat.PARQUET;
            default -> {
                node.refuseIfPresent("must be true, false, csv or parquet, not " + Labels.quote(node.text()) + ".");
                yield requireNonNullElse(fallback, CompletedFormat.CSV);
            }
        };
    }
}

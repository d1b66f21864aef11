package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;

/** The format in which the completed datasets are written. In a plan, {@code true} stands for CSV and {@code false} for none. */
public enum CompletedFormat {
    NONE,
    CSV,
    PARQUET;

    /** Returns the files' extension, which is also the format's name in a plan. */
    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    @JsonValue
    Object stored() {
        return this == NONE || this == CSV ? this == CSV : extension();
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static CompletedFormat of(Object stored) {
        return Arrays.stream(values())
                .filter(format -> format.stored().equals(stored))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("output.completed must be true, false or a format"));
    }
}

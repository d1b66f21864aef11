package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** A choice in a plan or an event, spelled in lower case with hyphens. */
public interface Keyed {
    String name();

    @JsonValue
    default String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

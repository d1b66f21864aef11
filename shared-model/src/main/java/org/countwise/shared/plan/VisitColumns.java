package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one column of a long file, or a wide file's column for each visit. */
public record VisitColumns(@Nullable String column, Map<String, String> byVisit) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static VisitColumns fromJson(Object json) {
        Map<String, String> byVisit = new LinkedHashMap<>();
        if (json instanceof Map<?, ?> map) {
            map.forEach((visit, column) -> byVisit.put(visit.toString(), column.toString()));
            return new VisitColumns(null, byVisit);
        }
        return new VisitColumns(json.toString(), byVisit);
    }

    @JsonValue
    Object toJson() {
        return column != null ? column : byVisit;
    }
}

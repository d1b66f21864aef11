package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The texts that mean a missing value: one list for every column, or a list for each of some columns. */
public record MissingCodes(List<String> everywhere, Map<String, List<String>> byColumn) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static MissingCodes fromJson(Object json) {
        Map<String, List<String>> byColumn = new LinkedHashMap<>();
        if (json instanceof Map<?, ?> map) {
            map.forEach((column, codes) -> byColumn.put(column.toString(), texts(codes)));
            return new MissingCodes(List.of(), byColumn);
        }
        return new MissingCodes(texts(json), byColumn);
    }

    private static List<String> texts(Object json) {
        return ((List<?>) json).stream().map(String::valueOf).toList();
    }

    @JsonValue
    Object toJson() {
        return byColumn.isEmpty() ? everywhere : byColumn;
    }
}

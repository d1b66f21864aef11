package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One visit of the analysis. In JSON it is just its label, unless it sums several visits or days.
 *
 * @param of the data's visits that are summed into it
 * @param days the days whose rows are summed into it
 */
public record Visit(
        String label, @Nullable List<String> of, @Nullable Days days) {
    /** A run of study days, both ends included. */
    public record Days(int first, int last) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static Days fromJson(List<? extends Number> ends) {
            return new Days(ends.get(0).intValue(), ends.get(1).intValue());
        }

        @JsonValue
        List<Integer> toJson() {
            return List.of(first, last);
        }

        public int length() {
            return last - first + 1;
        }
    }

    public static Visit named(String label) {
        return new Visit(label, null, null);
    }

    /** The visits in the data whose counts make up this one. */
    public List<String> sources() {
        return of == null ? List.of(label) : of;
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Visit fromJson(Object json) {
        if (!(json instanceof Map<?, ?> map)) {
            return named(json.toString());
        }
        return new Visit(
                String.valueOf(map.get("label")),
                map.get("of") instanceof List<?> of
                        ? of.stream().map(String::valueOf).toList()
                        : null,
                map.get("days") instanceof List<?> ends
                        ? Days.fromJson(ends.stream().map(Number.class::cast).toList())
                        : null);
    }

    @JsonValue
    Object toJson() {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("label", label));
        if (of != null) {
            json.put("of", of);
        }
        if (days != null) {
            json.put("days", days);
        }
        return json.size() == 1 ? label : json;
    }
}

package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Map;

/** A true value at each visit, which is the same in all arms or is given for each. */
public record ByArm(List<PerVisit> values) {
    public static ByArm all(PerVisit value) {
        return new ByArm(List.of(value));
    }

    public double at(int arm, int visit) {
        return values.get(values.size() == 1 ? 0 : arm).at(visit);
    }

    @JsonValue
    Object toJson() {
        return values.size() == 1 ? values.get(0) : Map.of("byArm", values);
    }
}

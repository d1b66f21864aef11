package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import org.countwise.shared.text.Numbers;

/** One number for every visit, or one for each. A list of equal numbers is stored as a single number. */
public record PerVisit(List<Double> values) {
    public PerVisit {
        values = new HashSet<>(values).size() == 1 ? List.of(values.get(0)) : List.copyOf(values);
    }

    public static PerVisit all(double value) {
        return new PerVisit(List.of(value));
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static PerVisit fromJson(Object json) {
        List<?> numbers = json instanceof List<?> list ? list : List.of(json);
        return new PerVisit(
                numbers.stream().map(x -> ((Number) x).doubleValue()).toList());
    }

    @JsonValue
    Object toJson() {
        return values.size() == 1 ? values.get(0) : values;
    }

    public double at(int visit) {
        return values.get(values.size() == 1 ? 0 : visit);
    }

    public String text() {
        return values.stream().map(Numbers::exact).collect(Collectors.joining(", "));
    }
}

package org.countwise.shared.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules and the grid that one revision of an analysis asks for. */
public record RuleSet(List<Rule> rules, @Nullable Grid tippingPoint) {
    public long size() {
        return rules.size() + (tippingPoint == null ? 0L : tippingPoint.size());
    }

    /** The named rules, then the grid's points. */
    public List<Scenario> scenarios(List<String> arms) {
        List<Scenario> all = new ArrayList<>(rules.stream().map(Scenario::of).toList());
        for (int k = 0; tippingPoint != null && k < tippingPoint.size(); k++) {
            all.add(tippingPoint.scenario(k, arms));
        }
        return all;
    }

    /** The ids of the {@link #scenarios}. */
    public List<RuleId> ids() {
        return Stream.concat(
                        rules.stream().map(Rule::id),
                        Stream.ofNullable(tippingPoint).flatMap(grid -> grid.ids().stream()))
                .toList();
    }

    public boolean contains(RuleId id) {
        return point(id).isPresent()
                || rules.stream().anyMatch(rule -> rule.id().equals(id));
    }

    /** Where on this set's grid a rule lies, if it does. */
    public Optional<Grid.Point> point(RuleId id) {
        return id instanceof RuleId.GridPoint point
                        && tippingPoint != null
                        && tippingPoint.name().equals(point.grid())
                        && point.number() <= tippingPoint.size()
                ? Optional.of(tippingPoint.point(point.number() - 1))
                : Optional.empty();
    }

    /** The participant columns that these need the trial to carry. */
    public Stream<String> columns() {
        return rules.stream().flatMap(Rule::columns);
    }
}

package org.countwise.shared.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules, the grid and the estimands that one revision of an analysis asks for.
 *
 * @param estimands null when it names none
 */
public record RuleSet(
        List<Rule> rules,
        @Nullable Grid tippingPoint,
        @Nullable List<Estimand> estimands) {
    public List<Estimand> namedEstimands() {
        return requireNonNullElse(estimands, List.of());
    }

    public boolean asksNothing() {
        return rules.isEmpty() && tippingPoint == null && namedEstimands().isEmpty();
    }

    /** The number of rules and grid points. */
    public long size() {
        return rules.size() + (tippingPoint == null ? 0L : tippingPoint.points());
    }

    /** Where on this set's grid a rule lies, if it does. */
    public Optional<Grid.Point> point(RuleId id) {
        return id.base() instanceof RuleId.GridPoint point
                        && tippingPoint != null
                        && tippingPoint.name().equals(point.grid())
                        && point.number() <= tippingPoint.points()
                ? Optional.of(tippingPoint.point(point.number() - 1))
                : Optional.empty();
    }

    /** The participant columns that these need the trial to carry. */
    public Stream<String> columns() {
        return Stream.concat(
                rules.stream().flatMap(Rule::columns),
                namedEstimands().stream().flatMap(estimand -> estimand.subgroupColumns().stream()));
    }
}

package org.countwise.shared.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules, the grid and the estimands that one revision of an analysis asks for.
 *
 * @param estimands null when it names none
 * @param removed the names of what earlier revisions added and this one takes away; null when there are none
 */
public record RuleSet(
        List<Rule> rules,
        @Nullable Grid tippingPoint,
        @Nullable List<Estimand> estimands,
        @Nullable List<String> removed) {
    public RuleSet(List<Rule> rules, @Nullable Grid tippingPoint, @Nullable List<Estimand> estimands) {
        this(rules, tippingPoint, estimands, null);
    }

    public static RuleSet removing(String name) {
        return new RuleSet(List.of(), null, null, List.of(name));
    }

    /** From 1. */
    public static SortedMap<Integer, RuleSet> numbered(List<RuleSet> revisions) {
        SortedMap<Integer, RuleSet> numbered = new TreeMap<>();
        revisions.forEach(revision -> numbered.put(numbered.size() + 1, revision));
        return numbered;
    }

    /** Each revision without what a later one removes. The plan's own, which is the first, loses nothing. */
    public static SortedMap<Integer, RuleSet> standing(SortedMap<Integer, RuleSet> revisions) {
        SortedMap<Integer, RuleSet> standing = new TreeMap<>(revisions);
        revisions.forEach((revision, asked) -> {
            if (asked.removed != null && revision > 2) {
                asked.removed.forEach(
                        name -> standing.subMap(2, revision).replaceAll((earlier, set) -> set.without(name)));
            }
        });
        return standing;
    }

    private RuleSet without(String name) {
        List<Estimand> left = namedEstimands().stream()
                .filter(estimand -> !estimand.name().equalsIgnoreCase(name))
                .toList();
        return new RuleSet(
                rules.stream()
                        .filter(rule -> !rule.id().text().equalsIgnoreCase(name))
                        .toList(),
                tippingPoint != null && tippingPoint.name().equalsIgnoreCase(name) ? null : tippingPoint,
                left.isEmpty() ? null : left,
                removed);
    }

    /** Whether it has a rule, a grid or an estimand of this name, in any case. */
    public boolean names(String name) {
        return Stream.of(
                        rules.stream().map(rule -> rule.id().text()),
                        Stream.ofNullable(tippingPoint).map(Grid::name),
                        namedEstimands().stream().map(Estimand::name))
                .flatMap(names -> names)
                .anyMatch(name::equalsIgnoreCase);
    }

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

package org.countwise.shared.plan;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * The rules, the grid and the estimands that one revision of an analysis asks for.
 *
 * @param removed the names of what earlier revisions added and this one takes away
 */
public record RuleSet(
        List<Rule> rules,
        @Nullable Grid tippingPoint,
        @Default("[]") List<Estimand> estimands,
        @Default("[]") List<String> removed) {
    public static final RuleSet NOTHING = new RuleSet(List.of(), null, List.of());

    public RuleSet(List<Rule> rules, @Nullable Grid tippingPoint, List<Estimand> estimands) {
        this(rules, tippingPoint, estimands, List.of());
    }

    public static RuleSet removing(String name) {
        return new RuleSet(List.of(), null, List.of(), List.of(name));
    }

    /** Numbers the revisions from 1. */
    public static SortedMap<Integer, RuleSet> numbered(List<RuleSet> revisions) {
        SortedMap<Integer, RuleSet> numbered = new TreeMap<>();
        revisions.forEach(revision -> numbered.put(numbered.size() + 1, revision));
        return numbered;
    }

    /** The revisions without whatever later ones have removed. Nothing is removed from the first, which is the plan's own. */
    public static SortedMap<Integer, RuleSet> standing(SortedMap<Integer, RuleSet> revisions) {
        SortedMap<Integer, RuleSet> standing = new TreeMap<>(revisions);
        revisions.forEach((revision, asked) -> {
            if (revision > 2) {
                asked.removed.forEach(
                        name -> standing.subMap(2, revision).replaceAll((earlier, set) -> set.without(name)));
            }
        });
        return standing;
    }

    private RuleSet without(String name) {
        List<Estimand> left = estimands().stream()
                .filter(estimand -> !estimand.name().equalsIgnoreCase(name))
                .toList();
        return new RuleSet(
                rules.stream()
                        .filter(rule -> !rule.id().text().equalsIgnoreCase(name))
                        .toList(),
                tippingPoint != null && tippingPoint.name().equalsIgnoreCase(name) ? null : tippingPoint,
                left,
                removed);
    }

    /** Whether it has a rule, a grid or an estimand of this name, ignoring case. */
    public boolean names(String name) {
        return Stream.of(
                        rules.stream().map(rule -> rule.id().text()),
                        Stream.ofNullable(tippingPoint).map(Grid::name),
                        estimands().stream().map(Estimand::name))
                .flatMap(names -> names)
                .anyMatch(name::equalsIgnoreCase);
    }

    public boolean asksNothing() {
        return rules.isEmpty() && tippingPoint == null && estimands().isEmpty();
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

    /** The participant columns that its rules and subgroups need. */
    public Stream<String> columns() {
        return Stream.concat(
                rules.stream().flatMap(Rule::columns), estimands().stream().flatMap(Estimand::columns));
    }
}

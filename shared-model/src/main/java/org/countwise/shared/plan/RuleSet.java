package org.countwise.shared.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rules and the grid that one revision of an analysis asks for. */
public record RuleSet(List<Rule> rules, @Nullable Grid tippingPoint) {
    public long size() {
        return rules.size() + (tippingPoint == null ? 0L : tippingPoint.size());
    }

    /** The named rules, then the grid's points. */
    public List<Rule> expand(List<String> arms) {
        List<Rule> all = new ArrayList<>(rules);
        for (int k = 0; tippingPoint != null && k < tippingPoint.size(); k++) {
            all.add(tippingPoint.rule(k, arms));
        }
        return all;
    }

    public Optional<Grid.Point> pointNamed(String rule) {
        return tippingPoint == null ? Optional.empty() : tippingPoint.pointNamed(rule);
    }

    /** The names of {@link #expand}'s rules. */
    public List<String> names() {
        List<String> names = new ArrayList<>(rules.stream().map(Rule::id).toList());
        for (int k = 0; tippingPoint != null && k < tippingPoint.size(); k++) {
            names.add(tippingPoint.pointName(k));
        }
        return names;
    }
}

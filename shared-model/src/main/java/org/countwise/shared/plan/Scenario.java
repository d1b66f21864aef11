package org.countwise.shared.plan;

import java.util.List;

/** One way to complete the data, and the estimands that are asked of its datasets. */
public record Scenario(RuleId id, Rule rule, List<Estimand> estimands) {

    /** The scenario of a rule whose name is the text of its id. */
    public static Scenario of(Rule named, List<Estimand> estimands) {
        return new Scenario(named.id(), named, estimands);
    }

    /** The same, for the rate ratios by visit alone. */
    public static Scenario of(Rule named) {
        return of(named, List.of(Estimand.BY_VISIT));
    }

    /** The reverse of {@link #of}. */
    public Rule named() {
        return rule.named(id.text());
    }
}

package org.countwise.shared.plan;

/** One way to complete the data: a named rule, or a point of a tipping grid. */
public record Scenario(RuleId id, Rule rule) {
    /** From a rule whose name is the text of its id. */
    public static Scenario of(Rule named) {
        return new Scenario(named.id(), named);
    }

    /** The reverse of {@link #of}. */
    public Rule named() {
        return new Rule(id.text(), rule.omega(), rule.strategy(), rule.rateMultiplier(), rule.by());
    }
}

package org.countwise.shared.plan;

/** One way to complete the data, and what is asked of its datasets. */
public record Scenario(RuleId id, Rule rule, Questions questions) {
    /** From a rule whose name is the text of its id. */
    public static Scenario of(Rule named, Questions questions) {
        return new Scenario(named.id(), named, questions);
    }

    public static Scenario of(Rule named) {
        return of(named, Questions.BY_VISIT);
    }

    /** The reverse of {@link #of}. */
    public Rule named() {
        return new Rule(id.text(), rule.omega(), rule.strategy(), rule.rateMultiplier(), rule.by());
    }
}

package org.countwise;

import org.countwise.shared.result.InteractionTest;

/**
 * The Wald test that the arms differ alike at every level of a subgroup column, for an estimand with {@code subgroupModel: interaction}. Under a
 * rule it is pooled as Li, Raghunathan and Rubin's D1. Its numbers are NaN when it does not exist.
 */
public final class InteractionResult {
    private final String rule;
    private final InteractionTest test;

    InteractionResult(String rule, InteractionTest test) {
        this.rule = rule;
        this.test = test;
    }

    /** Returns the estimand's name. */
    public String estimand() {
        return test.estimand();
    }

    /** Returns the subgroup column. */
    public String column() {
        return test.column();
    }

    /** Returns the rule's name, or {@code observed} for the analysis that imputes nothing. */
    public String rule() {
        return rule;
    }

    /** Returns the F statistic. */
    public double statistic() {
        return test.statistic();
    }

    /** Returns the number of contrasts that are tested. */
    public int numeratorDegreesOfFreedom() {
        return test.numeratorDf();
    }

    /** Returns the denominator's degrees of freedom, which are infinite when the test is a chi-square test. */
    public double denominatorDegreesOfFreedom() {
        return test.denominatorDf();
    }

    /** Returns the p-value. */
    public double pValue() {
        return test.pValue();
    }
}

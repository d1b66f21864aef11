package org.countwise.shared.plan;

/** The distribution of one count in the imputation model. */
public enum MarginFamily implements Keyed {
    NEGATIVE_BINOMIAL,
    ZERO_INFLATED,
    BETA_BINOMIAL
}

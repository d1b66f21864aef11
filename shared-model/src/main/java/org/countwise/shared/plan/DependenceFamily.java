package org.countwise.shared.plan;

/** How the counts of one participant are joined in the imputation model. */
public enum DependenceFamily implements Keyed {
    GAUSSIAN_COPULA,
    GAMMA_FRAILTY;

    /**
     * True when the counts are Poisson given one multiplier on all of a participant's rates. Such a model has no correlation to choose, only
     * the negative binomial margin, and one dispersion for all visits. It can split a period, since it says how events fall within one.
     */
    public boolean sharesOneMultiplier() {
        return this == GAMMA_FRAILTY;
    }
}

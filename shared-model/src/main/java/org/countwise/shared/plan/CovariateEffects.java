package org.countwise.shared.plan;

/** Whether a covariate has one effect, or one at each visit. */
public enum CovariateEffects implements Keyed {
    COMMON,
    PER_VISIT
}

package org.countwise.shared.plan;

/** Where an estimand's p-value comes from. */
public enum TestChoice implements Keyed {
    /** The estimate over its standard error. */
    WALD,
    /** Cochran, Mantel and Haenszel's test, with no continuity correction. */
    CMH,
    /** Fisher's exact test. */
    EXACT,
    /** Wilcoxon's rank-sum test, which with strata is van Elteren's. */
    WILCOXON,
    /** Least squares of the ranks. */
    RANK_ANCOVA,
    /** The log-rank test of the time to the first event, within any strata. */
    LOG_RANK;

    public boolean goesWith(EstimatorChoice estimator) {
        return switch (this) {
            case WALD -> true;
            case LOG_RANK -> estimator == EstimatorChoice.COX;
            case CMH, EXACT -> estimator.is(EstimatorChoice.Trait.TWO_BY_TWO);
            case WILCOXON, RANK_ANCOVA -> estimator.is(EstimatorChoice.Trait.RANKS);
        };
    }
}

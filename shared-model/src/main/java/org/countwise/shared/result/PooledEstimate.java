package org.countwise.shared.result;

/**
 * One estimate over all of a rule's imputations.
 *
 * @param df infinite for normal limits
 * @param pValue two-sided
 */
public record PooledEstimate(
        EstimateKey key,
        Scale scale,
        double estimate,
        double se,
        double df,
        Interval interval,
        double pValue,
        Spread spread) {
    /**
     * What the imputations add to the uncertainty.
     *
     * @param fmi the fraction of missing information
     * @param mcse the Monte Carlo error of the estimate
     * @param limitMcse that of the limit nearer to no effect, on the scale of the estimate
     */
    public record Spread(
            int imputations,
            double withinVariance,
            double betweenVariance,
            double fmi,
            double mcse,
            double limitMcse) {}

    /** How far the interval lies below no effect, or above it, on the scale of the estimate. It is negative when it does not. */
    public double clearance(boolean below) {
        return below ? -scale.estimate(interval.upper()) : scale.estimate(interval.lower());
    }

    public boolean significant() {
        return clearance(true) > 0 || clearance(false) > 0;
    }
}

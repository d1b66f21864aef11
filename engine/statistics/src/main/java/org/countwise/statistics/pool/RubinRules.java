package org.countwise.statistics.pool;

import static java.util.Objects.requireNonNullElse;

import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;

/**
 * Pools one estimand's analyses (the paper's Appendix C). With Q̄, Ū and B the mean estimate, the mean variance and the
 * estimates' variance over M imputations, and r = (1 + 1/M) B / Ū, the total variance is Ū (1 + r) on
 * (M − 1)(1 + 1/r)² degrees of freedom.
 *
 * @param completeDataDf finite for Barnard and Rubin's small-sample degrees of freedom
 */
public record RubinRules(double confidence, double completeDataDf) implements VarianceMethod {
    /** The floor that {@code mice} puts under the share of variance due to missing data. */
    private static final double SMALLEST_SHARE = 1e-4;

    /** The complete-data df defaults to the participants less one visit's coefficients. */
    public static RubinRules of(PoolingSpec spec, Trial trial) {
        if (spec.degreesOfFreedom() == PoolingSpec.DegreesOfFreedom.RUBIN) {
            return new RubinRules(spec.confidence(), Double.POSITIVE_INFINITY);
        }
        double standard = Math.max(
                1, trial.size() - trial.arms().size() - Design.of(trial).columns());
        return new RubinRules(spec.confidence(), requireNonNullElse(spec.completeDataDf(), standard));
    }

    @Override
    public PooledEstimate pool(Replicates analyses) {
        double[] estimates = analyses.estimates();
        double[] variances = analyses.variances();
        int m = estimates.length;
        double estimate = Sums.mean(estimates);
        double within = Sums.mean(variances);
        double between = Sums.variance(estimates);
        double r = (1 + 1.0 / m) * between / within;
        double se = Math.sqrt(within + (1 + 1.0 / m) * between);
        double df = degreesOfFreedom(m, r);
        double t = StudentT.critical(confidence, df);
        // Each imputation's influence on the limit nearer to no effect, through the estimate and its standard error.
        double[] influence = new double[m];
        for (int k = 0; k < m; k++) {
            double deviation = estimates[k] - estimate;
            influence[k] = deviation
                    - Math.signum(estimate) * t * (variances[k] + (1 + 1.0 / m) * deviation * deviation) / (2 * se);
        }
        return new PooledEstimate(
                analyses.key(),
                analyses.scale(),
                estimate,
                se,
                df,
                Interval.around(estimate, t * se, analyses.scale()),
                StudentT.pValue(estimate / se, df),
                new PooledEstimate.Spread(
                        m,
                        within,
                        between,
                        (r + 2 / (df + 3)) / (r + 1),
                        Math.sqrt(between / m),
                        Math.sqrt(Sums.variance(influence) / m)));
    }

    /** With normal limits. */
    @Override
    public PooledEstimate single(Replicates analysis) {
        double estimate = analysis.estimates()[0];
        double variance = analysis.variances()[0];
        double se = Math.sqrt(variance);
        double df = Double.POSITIVE_INFINITY;
        return new PooledEstimate(
                analysis.key(),
                analysis.scale(),
                estimate,
                se,
                df,
                Interval.around(estimate, StudentT.critical(confidence, df) * se, analysis.scale()),
                StudentT.pValue(estimate / se, df),
                new PooledEstimate.Spread(0, variance, 0, 0, 0, 0));
    }

    private double degreesOfFreedom(int m, double r) {
        if (Double.isInfinite(completeDataDf)) {
            return (m - 1) * (1 + 1 / r) * (1 + 1 / r);
        }
        double share = Math.max(SMALLEST_SHARE, r / (1 + r));
        double large = (m - 1) / (share * share);
        double observed = (completeDataDf + 1) / (completeDataDf + 3) * completeDataDf * (1 - share);
        return large * observed / (large + observed);
    }
}

package org.countwise.statistics.pool;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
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
public record RubinRules(double confidence, double completeDataDf) {
    /** The floor that {@code mice} puts under the share of variance due to missing data. */
    private static final double SMALLEST_SHARE = 1e-4;

    /** The complete-data df is the plan's, or else {@code standardDf}. */
    public static RubinRules of(PoolingSpec spec, double standardDf) {
        return new RubinRules(
                spec.confidence(),
                spec.degreesOfFreedom() == PoolingSpec.DegreesOfFreedom.RUBIN
                        ? Double.POSITIVE_INFINITY
                        : requireNonNullElse(spec.completeDataDf(), Math.max(1, standardDf)));
    }

    /** The participants less one visit's coefficients. */
    public static double standardDf(Trial trial) {
        return (double) trial.size() - trial.arms().size() - Design.of(trial).columns();
    }

    /**
     * One key's estimates, in the order of the imputations. Up to 5% that lack an estimate or a variance are left out. Past that
     * there is no variance, and no estimate either unless enough have one.
     */
    public PooledEstimate pool(List<Estimate> analyses, Hypothesis hypothesis) {
        EstimateKey key = analyses.get(0).key();
        List<Estimate> whole = analyses.stream().filter(Estimate::hasVariance).toList();
        PooledEstimate.Loss loss = FailedAnalyses.of(
                analyses.stream().filter(estimate -> !estimate.hasVariance()).toList(), analyses.size());
        if (!FailedAnalyses.tooMany(analyses.size() - whole.size(), analyses.size())) {
            return pool(
                            key,
                            hypothesis,
                            whole.stream().mapToDouble(Estimate::estimate).toArray(),
                            whole.stream().mapToDouble(Estimate::variance).toArray())
                    .with(loss);
        }
        double[] estimates = analyses.stream()
                .filter(Estimate::exists)
                .mapToDouble(Estimate::estimate)
                .toArray();
        if (FailedAnalyses.tooMany(analyses.size() - estimates.length, analyses.size())) {
            return PooledEstimate.withoutVariance(
                    key,
                    hypothesis,
                    Double.NaN,
                    0,
                    requireNonNullElse(
                            FailedAnalyses.of(
                                    analyses.stream()
                                            .filter(estimate -> !estimate.exists())
                                            .toList(),
                                    analyses.size()),
                            new PooledEstimate.Loss(0, 1, "there is only one imputation")));
        }
        return PooledEstimate.withoutVariance(
                key, hypothesis, Sums.mean(estimates), estimates.length, requireNonNull(loss));
    }

    /** At least two analyses, all of which exist. */
    public PooledEstimate pool(EstimateKey key, Hypothesis hypothesis, double[] estimates, double[] variances) {
        int m = estimates.length;
        double estimate = Sums.mean(estimates);
        double withinVariance = Sums.mean(variances);
        double between = Sums.variance(estimates);
        double r = (1 + 1.0 / m) * between / withinVariance;
        double se = Math.sqrt(withinVariance + (1 + 1.0 / m) * between);
        double df = degreesOfFreedom(m, r);
        double side = hypothesis.below(estimate) ? -1 : 1;
        return StudentT.infer(key, hypothesis, estimate, se, df, confidence, t -> {
            // Each imputation's influence on the limit nearer to the null value, through the estimate and its standard
            // error.
            double[] influence = new double[m];
            for (int k = 0; k < m; k++) {
                double deviation = estimates[k] - estimate;
                influence[k] = deviation - side * t * (variances[k] + (1 + 1.0 / m) * deviation * deviation) / (2 * se);
            }
            return new PooledEstimate.Spread(
                    m,
                    withinVariance,
                    between,
                    (r + 2 / (df + 3)) / (r + 1),
                    Math.sqrt(between / m),
                    Math.sqrt(Sums.variance(influence) / m));
        });
    }

    /** One analysis of data with nothing imputed, on {@code df} degrees of freedom, which are infinite for normal limits. */
    public PooledEstimate single(Estimate analysis, Hypothesis hypothesis, double df) {
        if (!analysis.hasVariance()) {
            return PooledEstimate.withoutVariance(
                    analysis.key(),
                    hypothesis,
                    analysis.estimate(),
                    0,
                    requireNonNull(FailedAnalyses.of(List.of(analysis), 1)));
        }
        return StudentT.infer(
                analysis.key(),
                hypothesis,
                analysis.estimate(),
                Math.sqrt(analysis.variance()),
                df,
                confidence,
                t -> new PooledEstimate.Spread(0, analysis.variance(), 0, 0, 0, 0));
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

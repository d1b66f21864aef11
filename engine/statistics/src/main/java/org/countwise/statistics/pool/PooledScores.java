package org.countwise.statistics.pool;

import java.util.Arrays;
import java.util.List;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.PooledEstimate;

/** Pools a test's normal scores by Rubin's rules, each with the variance 1, and lets the result decide in place of Wald's test. */
record PooledScores(Estimand estimand, double confidence) {

    /** Up to 5% of the analyses may lack a score. Past that, the estimate has no p-value. */
    PooledEstimate test(PooledEstimate estimate, List<Estimate> analyses) {
        double[] scores = analyses.stream()
                .mapToDouble(Estimate::statistic)
                .filter(score -> !Double.isNaN(score))
                .toArray();
        if (FailedAnalyses.tooMany(analyses.size() - scores.length, analyses.size())) {
            return untested(estimate, analyses.size() - scores.length, analyses.size());
        }
        double[] ones = new double[scores.length];
        Arrays.fill(ones, 1);
        PooledEstimate pooled = new RubinRules(confidence, Double.POSITIVE_INFINITY)
                .pool(estimate.key(), Hypothesis.noEffect(Scale.IDENTITY), scores, ones);
        return estimate.testedBy(
                new PooledEstimate.Test(
                        pooled.estimate() / pooled.se(),
                        StudentT.critical(confidence, pooled.df()),
                        pooled.spread().limitMcse() / pooled.se(),
                        scores.length),
                pooled.pValue());
    }

    /** The same for the one analysis of the observed counts. */
    PooledEstimate test(PooledEstimate estimate, double score) {
        double normal = Double.POSITIVE_INFINITY;
        return Double.isNaN(score)
                ? untested(estimate, 1, 1)
                : estimate.testedBy(
                        new PooledEstimate.Test(score, StudentT.critical(confidence, normal), 0, 0),
                        StudentT.pValue(score, normal));
    }

    /** The reason covers both the test and whatever else the estimate lacks. */
    private PooledEstimate untested(PooledEstimate estimate, int lost, int total) {
        double none = Double.NaN;
        String why = estimand.test() == TestChoice.RANK_ANCOVA
                ? "the regression of the ranks fits perfectly or lacks an arm"
                : "no two participants " + (estimand.strata().isEmpty() ? "" : "of one stratum ")
                        + "differ in both arm and outcome";
        PooledEstimate.Loss own = estimate.loss();
        PooledEstimate.Loss loss = own == null || estimate.hasVariance()
                ? new PooledEstimate.Loss(lost, total, "there is no test, since " + why)
                : new PooledEstimate.Loss(
                        own.lost(),
                        own.total(),
                        own.reason() + ", and " + (lost == own.lost() ? "" : "in " + lost + " ")
                                + "there is no test, since " + why);
        return estimate.with(loss).testedBy(new PooledEstimate.Test(none, none, none, 0), none);
    }
}

package org.countwise.statistics.pool;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.countwise.shared.result.Interaction;
import org.countwise.shared.result.InteractionTest;

/**
 * Tests that k estimates are all zero, by the statistic D1 of Li, Raghunathan and Rubin (1991). With Q̄, Ū and B the mean estimates, their mean covariance and their
 * covariance over M imputations, r = (1 + 1/M) tr(B Ū⁻¹) / k and D1 = Q̄' Ū⁻¹ Q̄ / (k (1 + r)). With t = k (M − 1), its denominator has
 * 4 + (t − 4) (1 + (1 − 2/t) / r)² degrees of freedom when t > 4, and otherwise t (1 + 1/k) (1 + 1/r)² / 2.
 */
final class MultivariateWald {
    /** Beyond this, F times its numerator's degrees of freedom is chi-square to many digits. */
    private static final double AS_GOOD_AS_INFINITE = 1e10;

    private MultivariateWald() {}

    /** Up to 5% of the analyses may lack their estimates. */
    static InteractionTest pool(List<Interaction> analyses) {
        List<Interaction> kept = analyses.stream().filter(Interaction::exists).toList();
        if (FailedAnalyses.tooMany(analyses.size() - kept.size(), analyses.size())) {
            return none(analyses.get(0));
        }
        int m = kept.size();
        int k = kept.get(0).estimates().length;
        RealVector mean = kept.stream()
                .map(one -> MatrixUtils.createRealVector(one.estimates()))
                .reduce(RealVector::add)
                .orElseThrow()
                .mapDivide(m);
        RealMatrix precision = inverse(kept.stream()
                .map(MultivariateWald::covariance)
                .reduce(RealMatrix::add)
                .orElseThrow()
                .scalarMultiply(1.0 / m));
        double trace = 0;
        for (Interaction one : kept) {
            RealVector deviation = MatrixUtils.createRealVector(one.estimates()).subtract(mean);
            trace += deviation.dotProduct(precision.operate(deviation)) / (m - 1);
        }
        double r = (1 + 1.0 / m) * trace / k;
        double t = k * (m - 1.0);
        double df =
                t > 4 ? 4 + (t - 4) * Math.pow(1 + (1 - 2 / t) / r, 2) : t * (1 + 1.0 / k) * Math.pow(1 + 1 / r, 2) / 2;
        return test(
                kept.get(0),
                mean.dotProduct(precision.operate(mean)) / (k * (1 + r)),
                df > AS_GOOD_AS_INFINITE ? Double.POSITIVE_INFINITY : df);
    }

    /** The ordinary Wald test, of the observed counts. */
    static InteractionTest single(Interaction analysis) {
        if (!analysis.exists()) {
            return none(analysis);
        }
        RealVector estimates = MatrixUtils.createRealVector(analysis.estimates());
        return test(
                analysis,
                estimates.dotProduct(inverse(covariance(analysis)).operate(estimates)) / estimates.getDimension(),
                analysis.df());
    }

    private static RealMatrix covariance(Interaction analysis) {
        int k = analysis.estimates().length;
        return MatrixUtils.createRealMatrix(IntStream.range(0, k)
                .mapToObj(row -> Arrays.copyOfRange(analysis.covariance(), row * k, (row + 1) * k))
                .toArray(double[][]::new));
    }

    /** An interaction exists only when its covariance is positive definite, and so is a mean of such. */
    private static RealMatrix inverse(RealMatrix covariance) {
        return new LUDecomposition(covariance, Double.MIN_NORMAL).getSolver().getInverse();
    }

    private static InteractionTest test(Interaction of, double statistic, double df) {
        int k = of.estimates().length;
        double p = Double.isInfinite(df)
                ? ChiSquaredDistribution.of(k).survivalProbability(k * statistic)
                : FDistribution.of(k, df).survivalProbability(statistic);
        return new InteractionTest(of.estimand(), of.column(), statistic, k, df, p);
    }

    private static InteractionTest none(Interaction of) {
        return new InteractionTest(of.estimand(), of.column(), Double.NaN, 0, Double.NaN, Double.NaN);
    }
}

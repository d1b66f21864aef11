package org.countwise.statistics.estimand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interaction;
import org.countwise.statistics.math.Cholesky;

/** Takes from an interaction model the contrasts that are all zero when the arms differ alike at every level. */
final class InteractionContrasts {
    private InteractionContrasts() {}

    /** {@code references} are the positions of each level's reference arm among the model's arms. A level that has nobody in it has no part. */
    static Interaction of(Estimand estimand, String column, Group group, int[] references, Estimator.Fitted fit) {
        int arms = group.armsPerLevel();
        int[] levels = Arrays.stream(references)
                .filter(first -> Arrays.stream(group.trial().arm()).anyMatch(arm -> arm / arms == first / arms))
                .toArray();
        EstimateKey key = new EstimateKey(estimand.name(), "", "", "", "");
        List<double[]> weights = new ArrayList<>();
        DoubleStream.Builder estimates = DoubleStream.builder();
        double df = Double.NaN;
        for (int level = 1; level < levels.length; level++) {
            for (int arm = 1; arm < arms; arm++) {
                Estimate own = fit.contrast(key, levels[level] + arm, levels[level]);
                estimates.add(own.estimate()
                        - fit.contrast(key, levels[0] + arm, levels[0]).estimate());
                df = Estimator.of(estimand).degreesOfFreedom(own);
                double[] row = new double[group.trial().arms().size()];
                row[levels[level] + arm] = 1;
                row[levels[level]] = -1;
                row[levels[0] + arm] = -1;
                row[levels[0]] = 1;
                weights.add(row);
            }
        }
        double[] found = estimates.build().toArray();
        double[] covariance = weights.stream()
                .flatMapToDouble(row -> weights.stream().mapToDouble(other -> fit.covariance(row, other)))
                .toArray();
        return found.length > 0
                        && Arrays.stream(found).allMatch(Double::isFinite)
                        && positiveDefinite(covariance, found.length)
                ? new Interaction(estimand.name(), column, found, covariance, df)
                : Interaction.missing(estimand.name(), column);
    }

    private static boolean positiveDefinite(double[] covariance, int size) {
        return Arrays.stream(covariance).allMatch(Double::isFinite)
                && new Cholesky(size).factorDamped(covariance, size) == 0;
    }
}

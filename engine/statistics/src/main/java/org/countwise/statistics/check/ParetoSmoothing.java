package org.countwise.statistics.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.LogSumExp;

/**
 * Pareto smoothed importance weights (Vehtari, Simpson, Gelman, Yao and Gabry, 2024). The largest ratios are replaced by the quantiles of a generalised Pareto law,
 * fitted to them by the method of Zhang and Stephens (2009).
 *
 * @param logWeights not normalised
 * @param shape k of that law. Above 0.7 the weights are not to be trusted.
 */
record ParetoSmoothing(double[] logWeights, double shape) {
    private static final int FEWEST_IN_TAIL = 5;
    /** The shape is drawn toward a half, as if by so many more ratios. */
    private static final double PRIOR_WEIGHT = 10;

    static ParetoSmoothing of(double[] logRatios) {
        int size = logRatios.length;
        double top = Arrays.stream(logRatios).max().orElseThrow();
        double[] weights = Arrays.stream(logRatios).map(ratio -> ratio - top).toArray();
        int tail = (int) Math.ceil(Math.min(0.2 * size, 3 * Math.sqrt(size)));
        double[] sorted = weights.clone();
        Arrays.sort(sorted);
        double lastOutside = sorted[size - tail - 1];
        double cutoff = Math.exp(lastOutside);
        double[] excess = Arrays.stream(sorted, size - tail, size)
                .map(weight -> Math.exp(weight) - cutoff)
                .toArray();
        double theta = tail < FEWEST_IN_TAIL ? Double.NaN : theta(excess);
        if (!Double.isFinite(theta)) {
            return new ParetoSmoothing(weights, 0);
        }
        double fitted = shapeAt(theta, excess);
        double shape = (tail * fitted + PRIOR_WEIGHT / 2) / (tail + PRIOR_WEIGHT);
        int[] order = IntStream.range(0, size)
                .filter(s -> weights[s] >= lastOutside)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> weights[s]))
                .mapToInt(s -> s)
                .toArray();
        for (int k = 0; k < tail; k++) {
            weights[order[order.length - tail + k]] = Math.min(
                    0, Math.log(cutoff - fitted / theta * Math.expm1(-shape * Math.log1p(-(k + 0.5) / tail)) / shape));
        }
        return new ParetoSmoothing(weights, shape);
    }

    /** The posterior mean of −shape / scale over a grid, each point weighed by its profile likelihood. */
    private static double theta(double[] sorted) {
        int n = sorted.length;
        int points = 30 + (int) Math.sqrt(n);
        double quartile = sorted[(int) (n / 4.0 + 0.5) - 1];
        double[] grid = IntStream.range(0, points)
                .mapToDouble(k -> 1 / sorted[n - 1] + (1 - Math.sqrt(points / (k + 0.5))) / (3 * quartile))
                .toArray();
        double[] logLikelihood = Arrays.stream(grid)
                .map(theta -> {
                    double shape = shapeAt(theta, sorted);
                    return n * (Math.log(-theta / shape) - shape - 1);
                })
                .toArray();
        double total = LogSumExp.of(logLikelihood);
        return Sums.dot(
                grid,
                Arrays.stream(logLikelihood).map(log -> Math.exp(log - total)).toArray());
    }

    private static double shapeAt(double theta, double[] excess) {
        double sum = 0;
        for (double x : excess) {
            sum += Elementary.log(1 - theta * x);
        }
        return sum / excess.length;
    }
}

package org.countwise.statistics.simulate;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.countwise.shared.math.Sums;

/** The values of one quantity over a study's simulated trials. */
public record MonteCarloSample(double[] values) {
    public static <T> MonteCarloSample of(Collection<T> replicates, ToDoubleFunction<T> quantity) {
        return new MonteCarloSample(replicates.stream()
                .mapToDouble(quantity)
                .filter(x -> !Double.isNaN(x))
                .toArray());
    }

    /** A sample of zeros and ones, whose mean is the share of replicates that pass the test. */
    public static <T> MonteCarloSample share(Collection<T> replicates, Predicate<T> test) {
        return of(replicates, replicate -> test.test(replicate) ? 1 : 0);
    }

    public double mean() {
        return Sums.mean(values);
    }

    public double sd() {
        return Math.sqrt(Sums.variance(values));
    }

    /** The Monte Carlo standard error of the mean. */
    public double mcse() {
        return sd() / Math.sqrt(values.length);
    }

    public double rootMeanSquare() {
        return Math.sqrt(Sums.dot(values, values) / values.length);
    }

    /** The ratio of two paired samples' means, and its Monte Carlo standard error by the delta method. */
    public double[] over(MonteCarloSample denominator) {
        double ratio = mean() / denominator.mean();
        double[] residuals = new double[Math.min(values.length, denominator.values.length)];
        Arrays.setAll(residuals, k -> values[k] - ratio * denominator.values[k]);
        return new double[] {ratio, new MonteCarloSample(residuals).mcse() / denominator.mean()};
    }

    /** The squared deviations from the mean, scaled so that their mean is the sample variance. */
    public MonteCarloSample squaredDeviations() {
        double mean = mean();
        int n = values.length;
        return new MonteCarloSample(Arrays.stream(values)
                .map(x -> (x - mean) * (x - mean) * n / (n - 1))
                .toArray());
    }
}

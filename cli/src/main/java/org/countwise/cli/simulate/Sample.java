package org.countwise.cli.simulate;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.countwise.shared.math.Sums;

/** One quantity over the replicates. */
record Sample(double[] values) {
    static <T> Sample of(Collection<T> replicates, ToDoubleFunction<T> quantity) {
        return new Sample(replicates.stream()
                .mapToDouble(quantity)
                .filter(x -> !Double.isNaN(x))
                .toArray());
    }

    /** Its mean is the share of replicates that pass the test. */
    static <T> Sample share(Collection<T> replicates, Predicate<T> test) {
        return of(replicates, replicate -> test.test(replicate) ? 1 : 0);
    }

    double mean() {
        return Sums.mean(values);
    }

    double sd() {
        return Math.sqrt(Sums.variance(values));
    }

    /** The Monte Carlo standard error of the mean. */
    double mcse() {
        return sd() / Math.sqrt(values.length);
    }

    double rootMeanSquare() {
        return Math.sqrt(Sums.dot(values, values) / values.length);
    }

    /** The ratio of two paired samples' means, and its Monte Carlo standard error by the delta method. */
    double[] over(Sample denominator) {
        double ratio = mean() / denominator.mean();
        double[] residuals = new double[Math.min(values.length, denominator.values.length)];
        Arrays.setAll(residuals, k -> values[k] - ratio * denominator.values[k]);
        return new double[] {ratio, new Sample(residuals).mcse() / denominator.mean()};
    }
}

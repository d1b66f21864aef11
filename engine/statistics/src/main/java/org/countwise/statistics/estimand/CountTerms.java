package org.countwise.statistics.estimand;

import java.util.Arrays;
import org.countwise.shared.trial.Subsets;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.Elementwise;
import org.countwise.statistics.math.LogRatio;
import org.countwise.statistics.math.RisingProduct;

/**
 * Some counts' negative binomial log masses, less y log mu and a constant, with their derivatives in the log mean and in the dispersion alpha.
 * The loops are kept simple, so that the compiler can vectorise them.
 */
final class CountTerms {
    /** Below this dispersion, the derivatives in it would lose too many digits if they were taken from the sums. */
    private static final double SMALL_DISPERSION = 1e-3;

    // These are sums over the counts, each with its weight.
    double value;
    double byAlpha;
    double byAlphaTwice;

    /** For each count, mu / (1 + alpha mu), which is minus the expectation of the second derivative in the log mean. */
    final double[] shrunk;

    private final double[] scratch;

    /**
     * Counts, each of which stands for some participants.
     *
     * @param tally for each small count, the participants who have it
     * @param large the positions of the other counts
     */
    record Counts(double[] values, double[] weights, double[] weighted, double[] tally, int[] large) {
        static Counts of(double[] values, double[] weights) {
            double[] weighted = new double[values.length];
            Elementwise.multiply(values, weights, weighted, values.length);
            double[] tally = new double[RisingProduct.SUMMED + 2];
            int largest = 0;
            for (int i = 0; i < values.length; i++) {
                largest = Math.max(largest, (int) values[i]);
                tally[Math.min(RisingProduct.SUMMED + 1, (int) values[i])] += weights[i];
            }
            return new Counts(
                    values,
                    weights,
                    weighted,
                    Arrays.copyOf(tally, Math.min(RisingProduct.SUMMED, largest) + 1),
                    Subsets.where(
                            largest > RisingProduct.SUMMED ? values.length : 0, i -> values[i] > RisingProduct.SUMMED));
        }

        /** A count that none exceeds. */
        int bound() {
            return large.length > 0 ? Integer.MAX_VALUE : tally.length - 1;
        }
    }

    CountTerms(int capacity) {
        shrunk = new double[capacity];
        scratch = new double[capacity];
    }

    /** It also writes each count's first and second derivatives in the log mean, and the first one's derivative in alpha. */
    void evaluate(
            Counts counts,
            double[] mean,
            double alpha,
            RisingProduct rising,
            double[] first,
            double[] second,
            double[] firstByAlpha) {
        double[] count = counts.values;
        double[] shrunk = this.shrunk;
        double[] inverse = scratch;
        for (int i = 0; i < count.length; i++) {
            inverse[i] = 1 / (1 + alpha * mean[i]);
            shrunk[i] = mean[i] * inverse[i];
        }
        for (int i = 0; i < count.length; i++) {
            first[i] = (count[i] - mean[i]) * inverse[i];
            firstByAlpha[i] = -first[i] * shrunk[i];
        }
        for (int i = 0; i < count.length; i++) {
            second[i] = -shrunk[i] * (1 + alpha * count[i]) * inverse[i];
        }
        value = 0;
        byAlpha = 0;
        byAlphaTwice = 0;
        for (int y = 2; y < counts.tally.length; y++) {
            addRising(rising, y, counts.tally[y]);
        }
        for (int i : counts.large) {
            addRising(rising, (int) count[i], counts.weights[i]);
        }
        if (alpha < SMALL_DISPERSION) {
            addNearPoisson(counts, mean, alpha);
        } else {
            addFromSums(counts, mean, alpha);
        }
    }

    private void addRising(RisingProduct rising, int count, double weight) {
        value += weight * rising.value(count);
        byAlpha += weight * rising.slope(count);
        byAlphaTwice += weight * rising.curvature(count);
    }

    /** Adds −(y + 1 / alpha) log(1 + alpha mu), and its derivatives. */
    private void addFromSums(Counts counts, double[] mean, double alpha) {
        int size = counts.values.length;
        double[] terms = scratch;
        for (int i = 0; i < size; i++) {
            terms[i] = Elementary.log(1 + alpha * mean[i]);
        }
        double logs = Elementwise.dot(terms, counts.weights, size) / alpha;
        value -= Elementwise.dot(terms, counts.weighted, size) + logs;
        double slope = (Elementwise.dot(shrunk, counts.weights, size) - logs) / alpha;
        byAlpha -= Elementwise.dot(shrunk, counts.weighted, size) + slope;
        Elementwise.multiply(shrunk, shrunk, terms, size);
        byAlphaTwice += Elementwise.dot(terms, counts.weighted, size)
                + (Elementwise.dot(terms, counts.weights, size) + 2 * slope) / alpha;
    }

    /** The same, in a form that stays exact as alpha goes to zero. */
    private void addNearPoisson(Counts counts, double[] mean, double alpha) {
        for (int i = 0; i < counts.values.length; i++) {
            double y = counts.values[i];
            double mu = mean[i];
            double x = alpha * mu;
            double ratio = LogRatio.value(x);
            double slope = LogRatio.slope(x, ratio);
            value -= counts.weights[i] * (y * x + mu) * ratio;
            byAlpha -= counts.weights[i] * (y * shrunk[i] + mu * mu * slope);
            byAlphaTwice +=
                    counts.weights[i] * (y * shrunk[i] * shrunk[i] - mu * mu * mu * LogRatio.curvature(x, slope));
        }
    }
}

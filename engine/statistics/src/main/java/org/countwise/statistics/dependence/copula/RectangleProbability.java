package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.countwise.shared.plan.Limit;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.LogSumExp;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.math.TruncatedNormal;

/** The probability that the latent scores lie in a rectangle, by the Geweke–Hajivassiliou–Keane simulator on a randomly shifted Richtmyer lattice. */
final class RectangleProbability {
    /** The lattice steps along each dimension by the square root of another prime. */
    private static final double[] STEPS = IntStream.iterate(2, prime -> Primes.nextPrime(prime + 1))
            .limit(Limit.VISITS.value())
            .mapToDouble(Math::sqrt)
            .toArray();

    private RectangleProbability() {}

    /** Its logarithm, from the lattice's first points. {@code random} gives the shift. */
    static double log(Rectangle rectangle, int points, RandomStream random) {
        int size = rectangle.size();
        Cholesky factor = rectangle.factor();
        double[] shifts = new double[size];
        Arrays.setAll(shifts, k -> random.uniform());
        double[] logs = new double[size == 1 ? 1 : points];
        TruncatedNormal first = new TruncatedNormal(
                rectangle.lower()[0] / factor.get(0, 0), rectangle.upper()[0] / factor.get(0, 0));
        double[] innovations = new double[size];
        for (int point = 0; point < logs.length; point++) {
            for (int k = 0; k < size; k++) {
                innovations[k] = 0;
                double centre = factor.times(k, innovations);
                TruncatedNormal interval = k == 0
                        ? first
                        : new TruncatedNormal(
                                (rectangle.lower()[k] - centre) / factor.get(k, k),
                                (rectangle.upper()[k] - centre) / factor.get(k, k));
                logs[point] += interval.logProbability();
                if (k + 1 < size) {
                    // Folding the lattice makes the integrand periodic.
                    double position = shifts[k] + point * STEPS[k];
                    innovations[k] = interval.quantile(Math.max(
                            1e-12, Math.min(1 - 1e-12, 2 * Math.abs(position - Math.rint(position)))));
                }
            }
        }
        return LogSumExp.of(logs) - Math.log(logs.length);
    }
}

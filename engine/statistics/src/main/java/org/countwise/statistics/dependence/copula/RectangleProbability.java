package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Limit;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.Elementwise;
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

    private static final double SMALLEST = 1e-200;

    /** No point comes nearer than this to an end of its interval, which may be infinite. */
    private static final double EDGE = 1e-12;

    private RectangleProbability() {}

    /** Its logarithm, from the lattice's first points. {@code random} gives the shift. */
    static double log(Rectangle rectangle, int points, RandomStream random) {
        int size = rectangle.size();
        Cholesky factor = rectangle.factor();
        int used = size == 1 ? 1 : points;
        // Each point's weight is its product times the exponential of its log, which takes only what would underflow.
        double[] products = new double[used];
        double[] logs = new double[used];
        double[][] innovations = new double[size - 1][used];
        double[] centres = new double[used];
        Arrays.fill(products, 1);
        boolean tiny = false;
        // The points are the inner loop, because the processor can work on several of them at once.
        for (int k = 0; k < size; k++) {
            double shift = random.uniform();
            double scale = 1 / factor.get(k, k);
            Arrays.fill(centres, 0);
            for (int l = 0; l < k; l++) {
                Elementwise.addMultiple(innovations[l], factor.get(k, l), centres, used);
            }
            for (int point = 0; point < used; point++) {
                TruncatedNormal interval = new TruncatedNormal(
                        (rectangle.lower()[k] - centres[point]) * scale,
                        (rectangle.upper()[k] - centres[point]) * scale);
                double product = products[point] * interval.probability();
                if (product > SMALLEST) {
                    products[point] = product;
                } else {
                    logs[point] += interval.logProbability();
                    tiny = true;
                }
                if (k + 1 < size) {
                    innovations[k][point] = interval.quantile(folded(shift + point * STEPS[k]));
                }
            }
        }
        if (!tiny) {
            return Elementary.log(Sums.mean(products));
        }
        Arrays.setAll(logs, point -> logs[point] + Math.log(products[point]));
        return LogSumExp.of(logs) - Math.log(used);
    }

    /** Folding the lattice makes the integrand periodic. */
    private static double folded(double position) {
        return EDGE + (2 - 4 * EDGE) * Math.abs(position - Math.rint(position));
    }
}

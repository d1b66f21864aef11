package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.List;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.RandomStream;

/**
 * Visits k apart have the correlation share + (1 − share) rho^k, and each parameter is uniform on (0, 1).
 *
 * <p>The counts determine the correlation r of neighbouring visits far better than either parameter, so those two lie on a curved ridge.
 * The sampler's coordinates straighten it. Write s = −log(1 − r), 1 − share = exp(−f s) and 1 − rho = exp(−(1 − f) s). The coordinates are
 * logit r and the probit of f. Under the prior, s is gamma with shape 2, and f is uniform and independent of it.
 */
record AutoregressiveExchangeable(int visits) implements CorrelationStructure {
    @Override
    public int size() {
        return 2;
    }

    @Override
    public List<String> names(List<String> labels) {
        return List.of("rho", "share");
    }

    @Override
    public double[] natural(double[] raw) {
        double s = strength(raw);
        return new double[] {-Math.expm1(-s * Normal.cdf(-raw[1])), -Math.expm1(-s * Normal.cdf(raw[1]))};
    }

    private static double strength(double[] raw) {
        return Math.max(raw[0], 0) + Math.log1p(Math.exp(-Math.abs(raw[0])));
    }

    @Override
    public double[] matrix(double[] natural) {
        return Arrays.stream(new Autoregressive(visits).matrix(natural))
                .map(decay -> decay == 1 ? 1 : natural[1] + (1 - natural[1]) * decay)
                .toArray();
    }

    @Override
    public double[] drawFromPrior(RandomStream random) {
        return new double[] {random.uniform(), random.uniform()};
    }

    @Override
    public double logPrior(double[] raw, double[] gradient) {
        double s = strength(raw);
        double r = -Math.expm1(-s);
        gradient[0] += r / s + 1 - 2 * r;
        gradient[1] -= raw[1];
        return Math.log(s) + raw[0] - 2 * s - 0.5 * raw[1] * raw[1];
    }

    @Override
    public void pullBack(double[] raw, double[] matrixGradient, double[] gradient) {
        double[] natural = natural(raw);
        double byRho = 0;
        double byShare = 0;
        double power = 1;
        for (int lag = 1; lag < visits; lag++, power *= natural[0]) {
            double sum = 0;
            for (int j = lag; j < visits; j++) {
                sum += matrixGradient[j * visits + j - lag];
            }
            byRho += sum * (1 - natural[1]) * lag * power;
            byShare += sum * (1 - power * natural[0]);
        }
        double s = strength(raw);
        double f = Normal.cdf(raw[1]);
        double byDecay = byRho * (1 - natural[0]);
        double byFloor = byShare * (1 - natural[1]);
        gradient[0] -= (byDecay * (1 - f) + byFloor * f) * Math.expm1(-s);
        gradient[1] += (byFloor - byDecay) * s * Math.exp(Normal.logDensity(raw[1]));
    }

    /** Only the distances between the visits matter. */
    @Override
    public int[] regression(int[] retained) {
        return Arrays.stream(retained).map(j -> j - retained[0]).toArray();
    }
}

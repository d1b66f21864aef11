package org.countwise.statistics.model;

import java.util.Arrays;
import java.util.List;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.math.Normal;

/** Visits k apart have the correlation share + (1 − share) rho^k. Each is uniform on (0, 1), as Φ of a standard normal coordinate. */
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
        return new double[] {Normal.cdf(raw[0]), Normal.cdf(raw[1])};
    }

    @Override
    public double[] matrix(double[] natural) {
        return Arrays.stream(new Autoregressive(visits).matrix(natural))
                .map(decay -> decay == 1 ? 1 : natural[1] + (1 - natural[1]) * decay)
                .toArray();
    }

    @Override
    public double logPrior(double[] raw, double[] gradient) {
        gradient[0] -= raw[0];
        gradient[1] -= raw[1];
        return -0.5 * Sums.dot(raw, raw);
    }

    @Override
    public void pullBack(double[] raw, double[] matrixGradient, double[] gradient) {
        double[] natural = natural(raw);
        double power = 1;
        for (int lag = 1; lag < visits; lag++, power *= natural[0]) {
            double sum = 0;
            for (int j = lag; j < visits; j++) {
                sum += matrixGradient[j * visits + j - lag];
            }
            gradient[0] += sum * (1 - natural[1]) * lag * power * Math.exp(Normal.logDensity(raw[0]));
            gradient[1] += sum * (1 - power * natural[0]) * Math.exp(Normal.logDensity(raw[1]));
        }
    }

    /** Only the distances matter. */
    @Override
    public int[] regression(int[] retained) {
        return Arrays.stream(retained).map(j -> j - retained[0]).toArray();
    }
}

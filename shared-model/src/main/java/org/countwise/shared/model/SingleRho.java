package org.countwise.shared.model;

import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.math.Normal;

/**
 * AR(1), R(j, k) = rho^|j − k| by position in the schedule, or exchangeable, R(j, k) = rho. Rho is uniform over its
 * valid range, as floor + (1 − floor) Φ(raw) with raw standard normal; the floor is −1, or −1 / (J − 1).
 */
record SingleRho(int visits, boolean autoregressive) implements CorrelationStructure {
    private double floor() {
        return autoregressive ? -1 : -1.0 / (visits - 1);
    }

    @Override
    public int size() {
        return 1;
    }

    @Override
    public List<String> names(List<String> labels) {
        return List.of("rho");
    }

    @Override
    public double[] natural(double[] raw) {
        return new double[] {floor() + (1 - floor()) * Normal.cdf(raw[0])};
    }

    @Override
    public double[] matrix(double[] natural) {
        double[] matrix = new double[visits * visits];
        double value = 1;
        for (int lag = 0; lag < visits; lag++) {
            for (int j = lag; j < visits; j++) {
                matrix[j * visits + j - lag] = value;
                matrix[(j - lag) * visits + j] = value;
            }
            value = autoregressive ? value * natural[0] : natural[0];
        }
        return matrix;
    }

    @Override
    public double logPrior(double[] raw, double[] gradient) {
        gradient[0] -= raw[0];
        return -0.5 * raw[0] * raw[0];
    }

    @Override
    public void pullBack(double[] raw, double[] matrixGradient, double[] gradient) {
        double rho = natural(raw)[0];
        double sum = 0;
        double power = 1;
        for (int lag = 1; lag < visits; lag++) {
            for (int j = lag; j < visits; j++) {
                sum += matrixGradient[j * visits + j - lag] * (autoregressive ? lag * power : 1);
            }
            power *= rho;
        }
        gradient[0] += sum * (1 - floor()) * Math.exp(Normal.logDensity(raw[0]));
    }

    @Override
    public int[] regression(int[] retained) {
        int n = retained.length;
        if (autoregressive && n > 1) {
            return new int[] {0, retained[n - 1] - retained[n - 2]};
        }
        return IntStream.range(0, n).toArray();
    }
}

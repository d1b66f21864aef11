package org.countwise.statistics.dependence.copula;

import java.util.List;
import org.countwise.statistics.math.Normal;

/**
 * A structure in which the correlation of two visits is a function of one parameter and of their distance in the schedule.
 * Rho is uniform over its valid range, as floor + (1 − floor) Φ(raw) with raw standard normal.
 */
abstract class OneParameterCorrelation implements CorrelationStructure {
    private final int visits;
    private final double floor;

    OneParameterCorrelation(int visits, double floor) {
        this.visits = visits;
        this.floor = floor;
    }

    /** The correlation of visits {@code lag} apart. */
    abstract double at(int lag, double rho);

    /** Its derivative in rho. */
    abstract double slopeAt(int lag, double rho);

    @Override
    public int visits() {
        return visits;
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
        return new double[] {floor + (1 - floor) * Normal.cdf(raw[0])};
    }

    @Override
    public double[] matrix(double[] natural) {
        double[] matrix = new double[visits * visits];
        for (int lag = 0; lag < visits; lag++) {
            double value = lag == 0 ? 1 : at(lag, natural[0]);
            for (int j = lag; j < visits; j++) {
                matrix[j * visits + j - lag] = value;
                matrix[(j - lag) * visits + j] = value;
            }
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
        for (int lag = 1; lag < visits; lag++) {
            double slope = slopeAt(lag, rho);
            for (int j = lag; j < visits; j++) {
                sum += matrixGradient[j * visits + j - lag] * slope;
            }
        }
        gradient[0] += sum * (1 - floor) * Math.exp(Normal.logDensity(raw[0]));
    }
}

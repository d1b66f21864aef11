package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.List;

/** Another structure on new coordinates x, where its own are sinh x. A prior whose tails fell like a power then has tails that fall exponentially. */
record SinhCoordinates(CorrelationStructure inner) implements CorrelationStructure {
    private static double[] own(double[] raw) {
        return Arrays.stream(raw).map(Math::sinh).toArray();
    }

    @Override
    public int visits() {
        return inner.visits();
    }

    @Override
    public int size() {
        return inner.size();
    }

    @Override
    public List<String> names(List<String> visits) {
        return inner.names(visits);
    }

    @Override
    public double[] natural(double[] raw) {
        return inner.natural(own(raw));
    }

    @Override
    public double[] matrix(double[] natural) {
        return inner.matrix(natural);
    }

    @Override
    public double logPrior(double[] raw, double[] gradient) {
        double[] byOwn = new double[raw.length];
        double sum = inner.logPrior(own(raw), byOwn);
        for (int k = 0; k < raw.length; k++) {
            sum += Math.log(Math.cosh(raw[k]));
            gradient[k] += byOwn[k] * Math.cosh(raw[k]) + Math.tanh(raw[k]);
        }
        return sum;
    }

    @Override
    public void pullBack(double[] raw, double[] matrixGradient, double[] gradient) {
        double[] byOwn = new double[raw.length];
        inner.pullBack(own(raw), matrixGradient, byOwn);
        for (int k = 0; k < raw.length; k++) {
            gradient[k] += byOwn[k] * Math.cosh(raw[k]);
        }
    }

    @Override
    public int[] regression(int[] visits) {
        return inner.regression(visits);
    }
}

package org.countwise.statistics.model;

import java.util.Arrays;
import java.util.List;

/** A structure whose own coordinates are sinh of these, which turns tails that fall like a power into ones that fall exponentially. */
record Stretched(CorrelationStructure inner) implements CorrelationStructure {
    private static double[] own(double[] raw) {
        return Arrays.stream(raw).map(Math::sinh).toArray();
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

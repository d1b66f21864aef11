package org.countwise.statistics.model;

import java.util.List;

/** R = I, which is also the only choice with one visit. */
record Independent(int visits) implements CorrelationStructure {
    @Override
    public int size() {
        return 0;
    }

    @Override
    public List<String> names(List<String> labels) {
        return List.of();
    }

    @Override
    public double[] natural(double[] raw) {
        return raw;
    }

    @Override
    public double[] matrix(double[] natural) {
        double[] matrix = new double[visits * visits];
        for (int j = 0; j < visits; j++) {
            matrix[j * visits + j] = 1;
        }
        return matrix;
    }

    @Override
    public double logPrior(double[] raw, double[] gradient) {
        return 0;
    }

    @Override
    public void pullBack(double[] raw, double[] matrixGradient, double[] gradient) {}

    @Override
    public int[] regression(int[] retained) {
        return new int[] {0};
    }
}

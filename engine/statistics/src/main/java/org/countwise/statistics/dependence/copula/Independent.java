package org.countwise.statistics.dependence.copula;

/** R = I, which is also the only choice with one visit. */
record Independent(int visits) implements CorrelationStructure {
    @Override
    public double[] matrix(double[] natural) {
        double[] matrix = new double[visits * visits];
        for (int j = 0; j < visits; j++) {
            matrix[j * visits + j] = 1;
        }
        return matrix;
    }

    @Override
    public void pullBack(double[] raw, double[] matrixGradient, double[] gradient) {}

    @Override
    public int[] regression(int[] retained) {
        return new int[] {0};
    }
}

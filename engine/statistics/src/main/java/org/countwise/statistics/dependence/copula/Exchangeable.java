package org.countwise.statistics.dependence.copula;

import java.util.stream.IntStream;

/** R(j, k) = rho for every pair of the J visits, with rho from −1 / (J − 1) to 1. */
final class Exchangeable extends OneParameterCorrelation {
    Exchangeable(int visits) {
        super(visits, -1.0 / (visits - 1));
    }

    @Override
    double at(int lag, double rho) {
        return rho;
    }

    @Override
    double slopeAt(int lag, double rho) {
        return 1;
    }

    /** Only the number of earlier scores matters. */
    @Override
    public int[] regression(int[] retained) {
        return IntStream.range(0, retained.length).toArray();
    }
}

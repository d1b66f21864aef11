package org.countwise.statistics.dependence.copula;

/** AR(1): R(j, k) = rho^|j − k|, by position in the schedule, with rho from −1 to 1. */
final class Autoregressive extends OneParameterCorrelation {
    Autoregressive(int visits) {
        super(visits, -1);
    }

    /** The power is taken by multiplying, since {@link Math#pow} may round differently from one Java to another. */
    @Override
    double at(int lag, double rho) {
        double power = 1;
        for (int k = 0; k < lag; k++) {
            power *= rho;
        }
        return power;
    }

    @Override
    double slopeAt(int lag, double rho) {
        return lag * at(lag - 1, rho);
    }

    /** Only the latest earlier score matters. */
    @Override
    public int[] regression(int[] retained) {
        int n = retained.length;
        return n > 1 ? new int[] {0, retained[n - 1] - retained[n - 2]} : new int[] {0};
    }
}

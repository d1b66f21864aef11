package org.countwise.statistics.mmrm;

/**
 * Sums of products over one pattern, of a vector e that each participant has: their residuals y − Xβ, or their values Xv.
 *
 * @param ee Sum Aee'A
 * @param ue Sum ue'A
 * @param squares Sum e'Ae
 */
record Residuals(double[][] ee, double[][] ue, double squares) {
    /** The sums for e = share × y − B'u. */
    static Residuals of(Pattern pattern, double[][] a, double share, double[][] b) {
        double[][] ue = new double[b.length][a.length];
        Matrices.add(ue, share, pattern.uy());
        Matrices.add(ue, -1, Matrices.times(pattern.uu(), b));
        double[][] ee = new double[a.length][a.length];
        double squares = 0;
        for (int j : pattern.visits()) {
            Matrices.add(ee[j], share * share, pattern.yy()[j]);
            for (int u = 0; u < b.length; u++) {
                Matrices.add(ee[j], -share * pattern.uy()[u][j], b[u]);
                Matrices.add(ee[j], -b[u][j], ue[u]);
            }
            squares += Matrices.dot(a[j], ee[j]);
        }
        return new Residuals(Matrices.sandwich(a, ee), Matrices.times(ue, a), squares);
    }
}

package org.countwise.statistics.mmrm;

/** The covariance parameters, one for each pair of visits (j, k) with k ≤ j, and the algebra of their derivatives Dₐ. */
final class VisitPairs {
    private VisitPairs() {}

    static int count(int visits) {
        return index(visits, 0);
    }

    static int index(int j, int k) {
        return j * (j + 1) / 2 + k;
    }

    /** tr(MDₐ) for each parameter a, where M is symmetric. */
    static double[] traces(double[][] m) {
        double[] traces = new double[count(m.length)];
        for (int j = 0; j < m.length; j++) {
            for (int k = 0; k <= j; k++) {
                traces[index(j, k)] = 2 * m[j][k];
            }
        }
        return traces;
    }

    /** The change in Σ when each parameter changes by its {@code step}. */
    static double[][] change(double[] step, int visits) {
        double[][] change = new double[visits][visits];
        for (int j = 0; j < visits; j++) {
            for (int k = 0; k <= j; k++) {
                change[j][k] += step[index(j, k)];
                change[k][j] += step[index(j, k)];
            }
        }
        return change;
    }

    /** Adds tr(M Dₐ A D_b) to the lower triangle of {@code sum}, where M and A are symmetric and zero outside {@code visits}. */
    static void addTraces(double[][] sum, double[][] m, double[][] a, int[] visits) {
        for (int j : visits) {
            for (int second = 0; second < visits.length && visits[second] <= j; second++) {
                int k = visits[second];
                double[] row = sum[index(j, k)];
                for (int s = 0; s <= j; s++) {
                    int first = index(s, 0);
                    for (int t = 0; t <= (s == j ? k : s); t++) {
                        row[first + t] += m[j][t] * a[k][s] + m[j][s] * a[k][t] + m[k][t] * a[j][s] + m[k][s] * a[j][t];
                    }
                }
            }
        }
    }

    /** Adds a multiple of the dot product of vectors a and b to the lower triangle of {@code sum}. */
    static void addProducts(double[][] sum, double multiple, double[][] vectors) {
        for (int a = 0; a < sum.length; a++) {
            for (int b = 0; b <= a; b++) {
                sum[a][b] += multiple * Matrices.dot(vectors[a], vectors[b]);
            }
        }
    }
}

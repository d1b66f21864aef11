package org.countwise.statistics.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.countwise.shared.fit.ModelChecks;

/** The Kolmogorov–Smirnov test that residuals are uniform: exact below 100 of them and asymptotic from there, as in R. */
final class Uniformity {
    private static final int EXACT_BELOW = 100;

    private Uniformity() {}

    /** Tests overall and at each visit. {@code residuals} has one entry for each cell, which is NaN where there is no residual. */
    static List<ModelChecks.Check> checks(ModelChecks.Kind kind, List<String> visits, double[] residuals) {
        List<ModelChecks.Check> checks = new ArrayList<>();
        checks.add(check(kind, ModelChecks.OVERALL, residuals, 0, 1));
        for (int j = 0; j < visits.size(); j++) {
            checks.add(check(kind, visits.get(j), residuals, j, visits.size()));
        }
        return checks;
    }

    private static ModelChecks.Check check(
            ModelChecks.Kind kind, String scope, double[] residuals, int first, int stride) {
        double[] sorted = new double[residuals.length / stride];
        int n = 0;
        for (int cell = first; cell < residuals.length; cell += stride) {
            if (!Double.isNaN(residuals[cell])) {
                sorted[n++] = residuals[cell];
            }
        }
        Arrays.sort(sorted, 0, n);
        double distance = 0;
        for (int k = 0; k < n; k++) {
            distance = Math.max(distance, Math.max(sorted[k] - (double) k / n, (k + 1.0) / n - sorted[k]));
        }
        KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
        double cdf = n < EXACT_BELOW ? test.cdf(distance, n) : test.ksSum(Math.sqrt(n) * distance, 1e-20, 100_000);
        return new ModelChecks.Check(kind, scope, distance, Math.max(0, Math.min(1, 1 - cdf)));
    }
}

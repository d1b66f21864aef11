package org.countwise.statistics.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.Ranks;

/**
 * Spearman's correlation of each pair of visits, among participants with both counts, against its predictive
 * distribution. That is taken as normal on Fisher's scale, which gives p-values finer than one over the replicates.
 */
final class RankCorrelations {
    private static final int FEWEST_PAIRS = 10;

    private final List<String> visits;
    private final int[] observed;
    private final double[][] replicated;

    RankCorrelations(List<String> visits, int[] observed, int replicates) {
        this.visits = visits;
        this.observed = observed;
        replicated = new double[replicates][];
    }

    int replicates() {
        return replicated.length;
    }

    void add(int number, int[] replicate) {
        replicated[number] = correlations(replicate);
    }

    /** The correlation of visits j &lt; k is at j × visits + k. It is NaN where there are too few pairs, or one side is constant. */
    private double[] correlations(int[] counts) {
        int size = visits.size();
        double[] correlations = new double[size * size];
        int[] first = new int[counts.length / size];
        int[] second = new int[first.length];
        for (int j = 0; j < size; j++) {
            for (int k = j + 1; k < size; k++) {
                int n = 0;
                for (int row = 0; row < counts.length; row += size) {
                    if (observed[row + j] >= 0 && observed[row + k] >= 0) {
                        first[n] = counts[row + j];
                        second[n++] = counts[row + k];
                    }
                }
                correlations[j * size + k] =
                        n < FEWEST_PAIRS ? Double.NaN : ofRanks(Ranks.of(first, n), Ranks.of(second, n));
            }
        }
        return correlations;
    }

    private static double ofRanks(double[] x, double[] y) {
        double centre = x.length * 0.25 * (x.length + 1.0) * (x.length + 1.0);
        return (Sums.dot(x, y) - centre) / Math.sqrt((Sums.dot(x, x) - centre) * (Sums.dot(y, y) - centre));
    }

    private static double fisher(double r) {
        double inside = Math.max(-0.999999, Math.min(0.999999, r));
        return 0.5 * Math.log((1 + inside) / (1 - inside));
    }

    List<ModelChecks.Check> checks() {
        double[] seen = correlations(observed);
        List<ModelChecks.Check> checks = new ArrayList<>();
        for (int j = 0; j < visits.size(); j++) {
            for (int k = j + 1; k < visits.size(); k++) {
                int pair = j * visits.size() + k;
                double[] z = Arrays.stream(replicated)
                        .mapToDouble(r -> fisher(r[pair]))
                        .filter(Double::isFinite)
                        .toArray();
                double distance = (fisher(seen[pair]) - Sums.mean(z)) / Math.sqrt(Sums.variance(z));
                if (Double.isFinite(distance)) {
                    checks.add(new ModelChecks.Check(
                            ModelChecks.Kind.RANK_CORRELATION,
                            visits.get(j) + "|" + visits.get(k),
                            seen[pair],
                            2 * Normal.cdf(-Math.abs(distance)),
                            Math.tanh(Sums.mean(z))));
                }
            }
        }
        return checks;
    }
}

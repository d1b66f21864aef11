package org.countwise.statistics.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.countwise.shared.fit.ModelChecks;

/**
 * The paper's checks of the margins, overall and by visit. Replicates are added one at a time. The dispersion statistic is the variance of a
 * count less its fitted mean. That statistic and the number of zeros are each reported as the observed value over the mean replicated value.
 */
final class MarginalChecks {
    private final List<String> visits;
    private final int[] observed;
    private final double[] fitted;
    private final int[] below;
    private final int[] equal;
    /** Each replicate's statistics. Their arrays are indexed by scope, where 0 is overall and the visits follow. */
    private final Statistics[] replicated;

    private record Statistics(double[] spread, double[] zeros, int[] cells) {}

    /** {@code observed} has one entry for each cell, negative where nothing is retained. */
    MarginalChecks(List<String> visits, int[] observed, double[] fitted, int replicates) {
        this.visits = visits;
        this.observed = observed;
        this.fitted = fitted;
        below = new int[observed.length];
        equal = new int[observed.length];
        replicated = new Statistics[replicates];
    }

    void add(int number, int[] replicate) {
        replicated[number] = statistics(replicate);
        synchronized (this) {
            for (int cell = 0; cell < observed.length; cell++) {
                long difference = (long) replicate[cell] - observed[cell];
                below[cell] += (int) (difference >>> 63);
                equal[cell] += difference == 0 ? 1 : 0;
            }
        }
    }

    private Statistics statistics(int[] counts) {
        int scopes = visits.size() + 1;
        double[] sum = new double[scopes];
        double[] spread = new double[scopes];
        double[] zeros = new double[scopes];
        int[] cells = new int[scopes];
        for (int scope = 1; scope < scopes; scope++) {
            for (int cell = scope - 1; cell < counts.length; cell += scopes - 1) {
                if (observed[cell] >= 0) {
                    double residual = counts[cell] - fitted[cell];
                    sum[scope] += residual;
                    spread[scope] += residual * residual;
                    zeros[scope] += counts[cell] == 0 ? 1 : 0;
                    cells[scope]++;
                }
            }
            sum[0] += sum[scope];
            spread[0] += spread[scope];
            zeros[0] += zeros[scope];
            cells[0] += cells[scope];
        }
        for (int scope = 0; scope < scopes; scope++) {
            spread[scope] -= sum[scope] * sum[scope] / cells[scope];
        }
        return new Statistics(spread, zeros, cells);
    }

    /** Randomized PIT residuals: the share of replicates below the count, plus a uniform share of those equal to it. */
    double[] residuals(IntToDoubleFunction uniform) {
        double[] residuals = new double[observed.length];
        Arrays.setAll(
                residuals,
                cell -> observed[cell] < 0
                        ? Double.NaN
                        : (below[cell] + uniform.applyAsDouble(cell) * equal[cell]) / replicated.length);
        return residuals;
    }

    List<ModelChecks.Check> checks() {
        Statistics seen = statistics(observed);
        int[] outside = new int[visits.size() + 1];
        for (int cell = 0; cell < observed.length; cell++) {
            if (observed[cell] >= 0 && equal[cell] == 0 && below[cell] % replicated.length == 0) {
                outside[0]++;
                outside[1 + cell % visits.size()]++;
            }
        }
        List<ModelChecks.Check> checks = new ArrayList<>();
        for (int scope = 0; scope <= visits.size(); scope++) {
            String name = scope == 0 ? ModelChecks.OVERALL : visits.get(scope - 1);
            checks.add(compare(ModelChecks.Kind.DISPERSION, name, scope, seen, Statistics::spread));
            checks.add(compare(ModelChecks.Kind.ZEROS, name, scope, seen, Statistics::zeros));
            // The binomial chance of at least this many, where each count lies outside with chance 2 / (S + 1).
            double p = outside[scope] == 0
                    ? 1
                    : RegularizedBeta.value(
                            2.0 / (replicated.length + 1), outside[scope], seen.cells[scope] - outside[scope] + 1.0);
            checks.add(new ModelChecks.Check(ModelChecks.Kind.OUTLIERS, name, outside[scope], p));
        }
        checks.sort(Comparator.comparing(ModelChecks.Check::check));
        return checks;
    }

    private ModelChecks.Check compare(
            ModelChecks.Kind kind, String name, int scope, Statistics seen, Function<Statistics, double[]> statistic) {
        double[] simulated = new double[replicated.length];
        Arrays.setAll(simulated, s -> statistic.apply(replicated[s])[scope]);
        return ModelChecks.Check.simulated(kind, name, statistic.apply(seen)[scope], simulated);
    }
}

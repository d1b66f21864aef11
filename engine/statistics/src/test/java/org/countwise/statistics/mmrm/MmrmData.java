package org.countwise.statistics.mmrm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;

/** Data for the tests of the mixed model, and short ways to ask for its answers. */
final class MmrmData {
    private MmrmData() {}

    /** One of {@code evidence/reference/trials/mmrm-*}. */
    static Mmrm.Data stored(String name) {
        List<CsvRow> rows = Reference.rows("trials/mmrm-" + name + ".csv");
        int[] group = rows.stream().mapToInt(row -> row.whole("group")).toArray();
        double[] baseline = Arrays.stream(columns(rows, "baseline"))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new Mmrm.Data(
                columns(rows, "y"),
                group,
                Arrays.stream(group).max().orElseThrow() + 1,
                baseline.length == 0 ? null : baseline,
                columns(rows, "x"));
    }

    private static double[][] columns(List<CsvRow> rows, String prefix) {
        return rows.stream()
                .map(row -> row.record().getHeader().stream()
                        .filter(name -> name.startsWith(prefix))
                        .mapToDouble(row::number)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Two groups with a baseline and correlated visits. Each response is missing with probability {@code gaps}. */
    static Mmrm.Data simulated(long seed, int size, int visits, int covariates, double gaps) {
        Random random = new Random(seed);
        double[] baseline = new double[size];
        double[][] x = new double[size][covariates];
        double[][] y = new double[size][visits];
        for (int i = 0; i < size; i++) {
            baseline[i] = 5 + random.nextGaussian();
            Arrays.setAll(x[i], c -> random.nextGaussian());
            double own = random.nextGaussian() + Arrays.stream(x[i]).sum() + i % 2 - baseline[i] / 2;
            Arrays.setAll(
                    y[i], j -> random.nextDouble() < gaps ? Double.NaN : own + (1 + 0.2 * j) * random.nextGaussian());
        }
        return new Mmrm.Data(y, IntStream.range(0, size).map(i -> i % 2).toArray(), 2, baseline, x);
    }

    /** The second group less the first, at one visit. */
    static double[][] difference(Mmrm.Data data, int visit) {
        double[][] weights = new double[data.groups()][data.response()[0].length];
        weights[0][visit] = -1;
        weights[1][visit] = 1;
        return weights;
    }

    static Mmrm.Fit fit(Mmrm.Data data) {
        Mmrm.Outcome outcome = Mmrm.fit(data);
        assertThat(outcome).isInstanceOf(Mmrm.Fit.class);
        return (Mmrm.Fit) outcome;
    }

    static Mmrm.Estimate estimate(Mmrm.Data data, double[][] weights, Mmrm.Df method) {
        Mmrm.Combination combination = fit(data).combine(weights, method);
        assertThat(combination).isInstanceOf(Mmrm.Estimate.class);
        return (Mmrm.Estimate) combination;
    }
}

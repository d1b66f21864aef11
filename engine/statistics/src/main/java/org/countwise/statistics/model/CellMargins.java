package org.countwise.statistics.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.countwise.statistics.math.Elementary;

/** The masses and tails of all fitted counts, at one value of the sampler's coordinates. One chain owns it, and moves it from value to value. */
public final class CellMargins {
    public final FittedCells cells;
    public final CellMasses masses;

    /** Whoever differentiates a function of the masses fills these in. */
    public final CellSlopes slopes;

    private final ModelLayout layout;
    private final double[] locations;

    /** Cells that share a law. Equal counts come together, so that the processor can predict how many terms a sum of masses has. */
    private final int[][] groups;

    private final int[] positive;

    /** The law of each arm at each visit. */
    private final CountLaw[] laws;

    public CellMargins(FittedCells cells) {
        this.cells = cells;
        layout = cells.layout;
        masses = new CellMasses(cells.size);
        slopes = new CellSlopes(masses, layout.hasExtra());
        locations = new double[cells.size];
        laws = new CountLaw[layout.trial().arms().size() * cells.visits];
        groups = cells
                .groups(c -> (long) layout.alpha(cells.shapeArm[c], cells.visit[c]) * laws.length
                        + (layout.hasExtra() ? cells.shapeArm[c] : 0))
                .stream()
                .map(this::byCount)
                .toArray(int[][]::new);
        positive =
                IntStream.range(0, cells.size).filter(c -> cells.count[c] > 0).toArray();
    }

    private int[] byCount(int[] group) {
        long[] keyed = new long[group.length];
        Arrays.setAll(keyed, k -> ((long) cells.count[group[k]] << Integer.SIZE) | group[k]);
        Arrays.sort(keyed);
        Arrays.setAll(group, k -> (int) keyed[k]);
        return group;
    }

    /** Moves to new parameters, and returns the sum of the log masses of the positive counts. A zero's log mass is its {@link CellMasses#logUnit}. */
    public double update(double[] raw) {
        CountLaw[] byDispersion = new CountLaw[layout.firstDependence() - layout.firstDispersion()];
        Arrays.setAll(byDispersion, k -> layout.margin().law(Elementary.exp(raw[layout.firstDispersion() + k])));
        for (int at = 0; at < laws.length; at++) {
            int arm = at / cells.visits;
            CountLaw law = byDispersion[layout.alpha(arm, at % cells.visits) - layout.firstDispersion()];
            laws[at] = layout.margin().withExtra(law, layout.extraValue(raw, arm, 1));
        }
        layout.predictor().locate(raw, cells, locations);
        for (int[] group : groups) {
            laws[cells.shapeArm[group[0]] * cells.visits + cells.visit[group[0]]].weigh(
                    group, cells.count, locations, cells.exposure, masses);
        }
        return logMassOfPositives();
    }

    /** The masses are multiplied for as long as they cannot underflow, which saves most of the logarithms. */
    private double logMassOfPositives() {
        double log = 0;
        double product = 1;
        for (int c : positive) {
            log += masses.logUnit[c];
            product *= masses.mass[c];
            if (product < 1e-200) {
                log += Elementary.log(product);
                product = 1;
            }
        }
        return log + Elementary.log(product);
    }

    /** Adds the {@link #slopes} to a gradient in the sampler's coordinates. */
    public void addGradient(double[] gradient) {
        layout.predictor().addGradient(cells, slopes.byEta, gradient);
        for (int[] group : groups) {
            int arm = cells.shapeArm[group[0]];
            gradient[layout.alpha(arm, cells.visit[group[0]])] += sum(slopes.byXi, group);
            if (layout.hasExtra()) {
                double byExtra = sum(slopes.byExtra, group);
                gradient[layout.extra(0)] += byExtra;
                gradient[layout.extra(arm)] += arm == 0 ? 0 : byExtra;
            }
        }
    }

    private static double sum(double[] values, int[] group) {
        double sum = 0;
        for (int c : group) {
            sum += values[c];
        }
        return sum;
    }
}

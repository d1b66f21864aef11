package org.countwise.statistics.model;

import java.util.Arrays;
import org.countwise.statistics.math.Elementary;

/** The masses and tails of all fitted counts, at one value of the sampler's coordinates. One chain owns it, and moves it from value to value. */
public final class CellMargins {
    public final FittedCells cells;

    /** The masses and their slopes are stored by slot. */
    public final CellOrder order;

    public final CellMasses masses;

    /** Whoever differentiates a function of the masses fills these in. */
    public final CellSlopes slopes;

    private final ModelLayout layout;
    private final int[] counts;
    private final double[] exposures;
    private final double[] locations;

    /** Room for one number for each cell, in the cells' own order. */
    private final double[] byCell;

    /** The slots of each of these share a law. */
    private final CellOrder.Range[] ranges;

    private final CountLaw[] laws;

    public CellMargins(FittedCells cells) {
        this(cells, new CellOrder(cells, cell -> 0));
    }

    public CellMargins(FittedCells cells, CellOrder order) {
        this.cells = cells;
        this.order = order;
        layout = cells.layout;
        masses = new CellMasses(cells.size);
        slopes = new CellSlopes(masses, layout.hasExtra());
        counts = order.bySlot(c -> cells.count[c]);
        exposures = new double[cells.size];
        gather(cells.exposure, order.cellOf, exposures);
        locations = new double[cells.size];
        byCell = new double[cells.size];
        ranges = order.ranges(cells::law).toArray(CellOrder.Range[]::new);
        laws = new CountLaw[cells.laws()];
    }

    private static void gather(double[] values, int[] positions, double[] into) {
        for (int k = 0; k < into.length; k++) {
            into[k] = values[positions[k]];
        }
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
        layout.predictor().locate(raw, cells, byCell);
        gather(byCell, order.cellOf, locations);
        double sum = 0;
        for (CellOrder.Range range : ranges) {
            laws[cells.law(order.cellOf[range.from()])].weigh(
                    range.from(), range.to(), counts, locations, exposures, masses);
            sum += logMassOfPositives(range.from(), range.to());
        }
        return sum;
    }

    /** The masses are multiplied for as long as they cannot underflow, which saves most of the logarithms. */
    private double logMassOfPositives(int from, int to) {
        double log = 0;
        double product = 1;
        for (int slot = from; slot < to; slot++) {
            if (counts[slot] > 0) {
                log += masses.logUnit[slot];
                product *= masses.mass[slot];
                if (product < 1e-200) {
                    log += Elementary.log(product);
                    product = 1;
                }
            }
        }
        return log + Elementary.log(product);
    }

    /** Adds the {@link #slopes} to a gradient in the sampler's coordinates. */
    public void addGradient(double[] gradient) {
        gather(slopes.byEta, order.slotOf, byCell);
        layout.predictor().addGradient(cells, byCell, gradient);
        for (CellOrder.Range range : ranges) {
            int cell = order.cellOf[range.from()];
            int arm = cells.shapeArm[cell];
            gradient[layout.alpha(arm, cells.visit[cell])] += sum(slopes.byXi, range);
            if (layout.hasExtra()) {
                double byExtra = sum(slopes.byExtra, range);
                gradient[layout.extra(0)] += byExtra;
                gradient[layout.extra(arm)] += arm == 0 ? 0 : byExtra;
            }
        }
    }

    private static double sum(double[] values, CellOrder.Range range) {
        double sum = 0;
        for (int slot = range.from(); slot < range.to(); slot++) {
            sum += values[slot];
        }
        return sum;
    }
}

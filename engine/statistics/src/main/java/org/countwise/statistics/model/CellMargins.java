package org.countwise.statistics.model;

import java.util.Arrays;
import org.countwise.statistics.math.Elementary;

/** The masses and tails of all fitted counts, at one value of the sampler's coordinates. One chain owns it, and moves it from value to value. */
public final class CellMargins {
    public final CellMasses masses;

    private final FittedCells cells;
    private final ModelLayout layout;
    private final double[] locations;

    /** The law of each arm at each visit. */
    private final CountLaw[] laws;

    public CellMargins(FittedCells cells) {
        this.cells = cells;
        layout = cells.layout;
        masses = new CellMasses(cells.size);
        locations = new double[cells.size];
        laws = new CountLaw[layout.trial().arms().size() * cells.visits];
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
        double sum = 0;
        for (int i = 0; i < cells.participants; i++) {
            sum += weigh(i);
        }
        return sum;
    }

    /** The masses are multiplied for as long as they cannot underflow, which saves most of the logarithms. */
    private double weigh(int participant) {
        double log = 0;
        double product = 1;
        for (int c = cells.start[participant]; c < cells.start[participant + 1]; c++) {
            laws[cells.shapeArm[c] * cells.visits + cells.visit[c]].weigh(
                    cells.count[c], locations[c], cells.exposure[c], masses, c);
            if (cells.count[c] > 0) {
                log += masses.logUnit(c);
                product *= masses.mass(c);
                if (product < 1e-200) {
                    log += Elementary.log(product);
                    product = 1;
                }
            }
        }
        return product == 1 ? log : log + Elementary.log(product);
    }

    /** Adds a function's derivatives in one cell's log dispersion and extra parameter to its gradient in the sampler's coordinates. */
    public void addShapeGradient(int cell, double byXi, double byExtra, double[] gradient) {
        int arm = cells.shapeArm[cell];
        gradient[layout.alpha(arm, cells.visit[cell])] += byXi;
        if (layout.hasExtra()) {
            gradient[layout.extra(0)] += byExtra;
            gradient[layout.extra(arm)] += arm == 0 ? 0 : byExtra;
        }
    }
}

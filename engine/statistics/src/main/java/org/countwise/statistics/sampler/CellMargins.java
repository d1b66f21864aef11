package org.countwise.statistics.sampler;

import org.countwise.statistics.model.CellMasses;
import org.countwise.statistics.model.CountLaw;
import org.countwise.statistics.model.ModelLayout;

/** The margins of the retained counts at one value of the parameters. */
final class CellMargins {
    final CellMasses masses;

    private final RetainedCells cells;
    /** By arm and visit. */
    private final CountLaw[] laws;

    /** By arm and visit, at covariates of zero: before the trigger, and from then on. */
    private final double[] cellRate;

    private final double[] laterRate;

    CellMargins(RetainedCells cells) {
        this.cells = cells;
        masses = new CellMasses(cells.size);
        laws = new CountLaw[cells.layout.trial().arms().size() * cells.visits];
        cellRate = new double[laws.length];
        laterRate = new double[laws.length];
    }

    /** Moves to new parameters, and returns the log of the product of the positive counts' masses. */
    double update(double[] raw) {
        ModelLayout layout = cells.layout;
        for (int j = 0; j < cells.visits; j++) {
            CountLaw law = layout.margin().law(Math.exp(raw[layout.alpha(j)]));
            for (int at = j; at < cellRate.length; at += cells.visits) {
                laws[at] = layout.margin().inflate(law, layout.zeroLogit(raw, at / cells.visits, 1));
                laterRate[at] = !layout.trial().modelsLater()
                        ? 0
                        : Math.exp(raw[layout.eta(j)] + raw[layout.gamma(at / cells.visits)]);
                cellRate[at] = Math.exp(raw[layout.eta(j)] + (at == j ? 0 : raw[layout.tau(at / cells.visits, j)]));
            }
        }
        double sum = 0;
        for (int i = 0; i < cells.participants; i++) {
            sum += participant(i, raw);
        }
        return sum;
    }

    private double participant(int i, double[] raw) {
        double log = 0;
        double product = 1;
        double covariateRate = 1;
        int trigger = cells.layout.trial().trigger()[i];
        for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
            int j = cells.visit[c];
            if (c == cells.start[i] || cells.layout.perVisit()) {
                double sum = 0;
                for (int k = 0; k < cells.columns; k++) {
                    sum += cells.covariates[i * cells.columns + k] * raw[cells.layout.beta(k, j)];
                }
                covariateRate = Math.exp(sum);
            }
            int at = cells.arm[i] * cells.visits + j;
            laws[at].weigh(
                    cells.count[c],
                    cells.exposureFactor[c] * (j < trigger ? cellRate : laterRate)[at] * covariateRate,
                    cells.exposure[c],
                    masses,
                    c);
            if (cells.count[c] > 0) {
                log += masses.logUnit(c);
                product *= masses.mass(c);
                if (product < 1e-200) {
                    log += Math.log(product);
                    product = 1;
                }
            }
        }
        return product == 1 ? log : log + Math.log(product);
    }
}

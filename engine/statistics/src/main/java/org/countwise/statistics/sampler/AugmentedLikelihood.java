package org.countwise.statistics.sampler;

import org.countwise.statistics.model.CellMasses;

/** The paper's augmented likelihood, masses times the copula density of the scores Z*(theta, V), at one state. */
final class AugmentedLikelihood {
    private final RetainedCells cells;
    private final CellMargins margins;
    private final CellMasses masses;
    private double logMass;
    /** One entry for each cell, then room for one participant's proposal. */
    final double[] score;

    AugmentedLikelihood(RetainedCells cells) {
        this.cells = cells;
        margins = new CellMargins(cells);
        masses = margins.masses;
        score = new double[cells.size + cells.visits];
    }

    /** Works out the masses and the scores at new marginal parameters. */
    void update(double[] raw, double[] pit) {
        logMass = margins.update(raw);
        for (int c = 0; c < cells.size; c++) {
            logMass += cells.count[c] == 0 ? masses.logUnit(c) : 0;
            score[c] = masses.score(c, pit[c]);
        }
    }

    double scoreAt(int cell, double pit) {
        return masses.score(cell, pit);
    }

    double logValue(Regressions regressions) {
        double sum = logMass;
        for (int i = 0; i < cells.participants; i++) {
            sum += logCopula(regressions, i, 0);
        }
        return sum;
    }

    /** The log copula density of a participant's scores, found {@code shift} places after their own. */
    double logCopula(Regressions regressions, int participant, int shift) {
        double sum = 0;
        for (int c = cells.start[participant]; c < cells.start[participant + 1]; c++) {
            int r = cells.regression[c];
            double z = score[c + shift];
            double e = (z - regressions.mean(r, score, c + shift)) / regressions.sd[r];
            sum += 0.5 * (z * z - e * e) - regressions.logSd[r];
        }
        return sum;
    }
}

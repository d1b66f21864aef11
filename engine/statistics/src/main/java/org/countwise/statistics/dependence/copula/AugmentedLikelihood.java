package org.countwise.statistics.dependence.copula;

import org.countwise.statistics.model.CellMargins;
import org.countwise.statistics.model.CellMasses;
import org.countwise.statistics.model.FittedCells;

/** The paper's augmented likelihood at one state of the chain: the counts' masses, times the copula density of the scores Z*(theta, V). */
final class AugmentedLikelihood {
    private final FittedCells cells;
    private final CellMargins margins;
    private final CellMasses masses;
    private double logMass;
    /** The score of each cell, followed by room for one participant's proposal. */
    final double[] score;

    AugmentedLikelihood(FittedCells cells) {
        this.cells = cells;
        margins = new CellMargins(cells);
        masses = margins.masses;
        score = new double[cells.size + cells.visits];
    }

    /** Works out the masses and the scores at new marginal parameters. */
    void update(double[] raw, double[] pit) {
        logMass = margins.update(raw);
        for (int c = 0; c < cells.size; c++) {
            logMass += cells.count[c] == 0 ? masses.logUnit(margins.order.slotOf[c]) : 0;
            score[c] = scoreAt(c, pit[c]);
        }
    }

    double scoreAt(int cell, double pit) {
        return masses.score(margins.order.slotOf[cell], pit);
    }

    double logValue(ScoreRegressions regressions) {
        double sum = logMass;
        for (int i = 0; i < cells.participants; i++) {
            sum += logCopula(regressions, i, 0);
        }
        return sum;
    }

    /** The log copula density of a participant's scores. A {@code shift} of 0 reads the current ones, and a larger one reads their proposal. */
    double logCopula(ScoreRegressions regressions, int participant, int shift) {
        double sum = 0;
        for (int c = cells.start[participant]; c < cells.start[participant + 1]; c++) {
            int r = regressions.ofCell[c];
            double z = score[c + shift];
            double e = (z - regressions.mean(r, score, c + shift)) / regressions.sd[r];
            sum += 0.5 * (z * z - e * e) - regressions.logSd[r];
        }
        return sum;
    }
}

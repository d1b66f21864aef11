package org.countwise.statistics.dependence.copula;

import org.countwise.statistics.model.CellMargins;
import org.countwise.statistics.model.CellOrder;

/** Counts of a model with one visit or no correlation. The copula's density is then 1, so their scores are computed only when a draw is kept. */
final class UncorrelatedScores extends DirectScores {

    UncorrelatedScores(CellOrder.Range slots, CellMargins margins, ScoreRegressions regressions) {
        super(slots, margins, regressions);
    }

    @Override
    void placeAboutMeans(LatentScores latent) {}

    @Override
    void completeScores(LatentScores latent) {
        masses.scores(from, to, latent.uniform, latent.score);
    }

    @Override
    double differentiateAboutMeans(LatentScores latent, double[] byScore) {
        for (int c = from; c < to; c++) {
            slopes.set(c, 1);
        }
        return 0;
    }
}

package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import org.countwise.statistics.model.CellMargins;

/** Counts whose uniform is the paper's PIT variable, so that their scores do not move with the correlation. */
final class DirectScores extends ScoreRun {
    private final int[] zeros;

    DirectScores(int[] cells, CellMargins margins, ScoreRegressions regressions) {
        super(cells, margins, regressions);
        zeros = Arrays.stream(cells).filter(c -> margins.cells.count[c] == 0).toArray();
    }

    @Override
    double update() {
        double sum = -cells.length * regressions.logSd[regression];
        for (int c : zeros) {
            sum += masses.logUnit(c);
        }
        return sum;
    }

    @Override
    void placeAboutMeans(LatentScores latent) {
        double[] score = latent.score;
        masses.scores(cells, latent.uniform, score);
        double inverseSd = 1 / regressions.sd[regression];
        for (int k = 0; k < cells.length; k++) {
            int c = cells[k];
            double z = score[c];
            double e = (z - mean[k]) * inverseSd;
            latent.innovation[c] = e;
            latent.logWeight[participant[c]] += 0.5 * (z * z - e * e);
        }
    }

    @Override
    double differentiateAboutMeans(LatentScores latent, double[] byScore) {
        double[] score = latent.score;
        for (int k = 0; k < cells.length; k++) {
            mean[k] = masses.scoreSlope(cells[k], score[cells[k]]);
        }
        double inverseSd = 1 / regressions.sd[regression];
        double squares = 0;
        for (int k = 0; k < cells.length; k++) {
            int c = cells[k];
            double e = latent.innovation[c];
            double byMean = e * inverseSd;
            squares += e * e;
            slopes.set(c, 1, (byScore[c] + score[c] - byMean) * mean[k], latent.uniform[c]);
            mean[k] = byMean;
        }
        return (squares - cells.length) * inverseSd;
    }
}

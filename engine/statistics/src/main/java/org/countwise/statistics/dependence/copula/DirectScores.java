package org.countwise.statistics.dependence.copula;

import java.util.stream.IntStream;
import org.countwise.statistics.model.CellMargins;
import org.countwise.statistics.model.CellOrder;

/** Counts whose uniform is the paper's PIT variable, so that their scores do not move with the correlation. */
class DirectScores extends ScoreRun {
    private final int[] zeros;

    DirectScores(CellOrder.Range slots, CellMargins margins, ScoreRegressions regressions) {
        super(slots, margins, regressions);
        zeros = IntStream.range(from, to)
                .filter(slot -> margins.cells.count[margins.order.cellOf[slot]] == 0)
                .toArray();
    }

    @Override
    double update() {
        double sum = -mean.length * regressions.logSd[regression];
        for (int c : zeros) {
            sum += masses.logUnit(c);
        }
        return sum;
    }

    @Override
    void placeAboutMeans(LatentScores latent) {
        double[] score = latent.score;
        masses.scores(from, to, latent.uniform, score);
        double inverseSd = 1 / regressions.sd[regression];
        for (int k = 0; k < mean.length; k++) {
            int c = from + k;
            double z = score[c];
            double e = (z - mean[k]) * inverseSd;
            latent.innovation[c] = e;
            latent.logWeight[participant[k]] += 0.5 * (z * z - e * e);
        }
    }

    @Override
    double differentiateAboutMeans(LatentScores latent, double[] byScore) {
        double[] score = latent.score;
        for (int k = mean.length - 1; k >= 0; k--) {
            mean[k] = masses.scoreSlope(from + k, score[from + k]);
        }
        double inverseSd = 1 / regressions.sd[regression];
        double squares = 0;
        for (int k = mean.length - 1; k >= 0; k--) {
            int c = from + k;
            double e = latent.innovation[c];
            double byMean = e * inverseSd;
            squares += e * e;
            slopes.set(c, 1, (byScore[c] + score[c] - byMean) * mean[k], latent.uniform[c]);
            mean[k] = byMean;
        }
        return (squares - mean.length) * inverseSd;
    }
}

package org.countwise.statistics.dependence.copula;

import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.model.CellMargins;
import org.countwise.statistics.model.CellOrder;

/** Zeros. The score of each lies below one limit, and there it follows its conditional law given the earlier scores. */
final class ZeroScores extends ScoreRun {
    /** Below this many standard deviations, probabilities are kept as logarithms. */
    private static final double FAR = -30;

    private final double[] limit;

    /** The derivative of each limit in the zero's log mass. */
    private final double[] limitSlope;

    private final double[] scratch;

    ZeroScores(CellOrder.Range slots, CellMargins margins, ScoreRegressions regressions) {
        super(slots, margins, regressions);
        limit = new double[mean.length];
        limitSlope = new double[mean.length];
        scratch = new double[mean.length];
    }

    @Override
    double update() {
        for (int k = 0; k < mean.length; k++) {
            limit[k] = masses.score(from + k, 1);
        }
        for (int k = 0; k < mean.length; k++) {
            limitSlope[k] = masses.scoreSlope(from + k, limit[k]);
        }
        return 0;
    }

    @Override
    void placeAboutMeans(LatentScores latent) {
        double sd = regressions.sd[regression];
        double inverseSd = 1 / sd;
        double[] chance = scratch;
        for (int k = 0; k < mean.length; k++) {
            chance[k] = Normal.cdf((limit[k] - mean[k]) * inverseSd);
        }
        for (int k = 0; k < mean.length; k++) {
            int c = from + k;
            double bound = (limit[k] - mean[k]) * inverseSd;
            double log = bound > FAR ? Elementary.log(chance[k]) : Normal.logCdf(bound);
            double e = bound > FAR
                    ? Normal.quantile(latent.uniform[c] * chance[k])
                    : Normal.quantileOfLog(Math.log(latent.uniform[c]) + log);
            latent.logChance[c] = log;
            latent.innovation[c] = e;
            latent.score[c] = mean[k] + sd * e;
            latent.logWeight[participant[k]] += log;
        }
    }

    @Override
    double differentiateAboutMeans(LatentScores latent, double[] byScore) {
        double sd = regressions.sd[regression];
        double inverseSd = 1 / sd;
        double[] byBound = scratch;
        for (int k = mean.length - 1; k >= 0; k--) {
            int c = from + k;
            double e = latent.innovation[c];
            double bound = e + (limit[k] - latent.score[c]) * inverseSd;
            byBound[k] = Elementary.exp(Normal.logDensity(bound) - latent.logChance[c]);
            if (byScore[c] != 0) {
                byBound[k] += byScore[c] * sd * latent.uniform[c] * Elementary.exp(0.5 * (e * e - bound * bound));
            }
        }
        double bySd = 0;
        for (int k = mean.length - 1; k >= 0; k--) {
            int c = from + k;
            double e = latent.innovation[c];
            double byLimit = byBound[k] * inverseSd;
            mean[k] = byScore[c] - byLimit;
            bySd += byScore[c] * e - byLimit * (e + (limit[k] - latent.score[c]) * inverseSd);
            slopes.set(c, byLimit * limitSlope[k]);
        }
        return bySd;
    }
}

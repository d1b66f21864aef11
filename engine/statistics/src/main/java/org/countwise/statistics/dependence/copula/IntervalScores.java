package org.countwise.statistics.dependence.copula;

import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.TruncatedNormal;
import org.countwise.statistics.model.CellMargins;
import org.countwise.statistics.model.CellOrder;

/**
 * Counts whose score lies between two limits, and there follows its conditional law given the earlier scores. The interval's conditional
 * probability replaces the count's mass in the density.
 */
final class IntervalScores extends ScoreRun {
    private final double[] floor;
    private final double[] limit;

    IntervalScores(CellOrder.Range slots, CellMargins margins, ScoreRegressions regressions) {
        super(slots, margins, regressions);
        floor = new double[mean.length];
        limit = new double[mean.length];
    }

    @Override
    double update() {
        double sum = 0;
        for (int k = 0; k < mean.length; k++) {
            floor[k] = masses.score(from + k, 0);
            limit[k] = masses.score(from + k, 1);
            sum -= masses.logUnit(from + k) + Math.log(masses.mass(from + k));
        }
        return sum;
    }

    @Override
    void placeAboutMeans(LatentScores latent) {
        double sd = regressions.sd[regression];
        for (int k = 0; k < mean.length; k++) {
            int c = from + k;
            TruncatedNormal interval = new TruncatedNormal((floor[k] - mean[k]) / sd, (limit[k] - mean[k]) / sd);
            latent.logChance[c] = interval.logProbability();
            latent.innovation[c] = interval.quantile(latent.uniform[c]);
            latent.score[c] = mean[k] + sd * latent.innovation[c];
            latent.logWeight[participant[k]] += latent.logChance[c];
        }
    }

    @Override
    double differentiateAboutMeans(LatentScores latent, double[] byScore) {
        double sd = regressions.sd[regression];
        double bySd = 0;
        for (int k = mean.length - 1; k >= 0; k--) {
            int c = from + k;
            double e = latent.innovation[c];
            mean[k] = byScore[c];
            bySd += byScore[c] * e;
            slopes.set(c, 0);
            for (int end = 0; end <= 1; end++) {
                double z = end == 0 ? floor[k] : limit[k];
                if (Double.isFinite(z)) {
                    double bound = e + (z - latent.score[c]) / sd;
                    double byEnd = (2 * end - 1) * Elementary.exp(Normal.logDensity(bound) - latent.logChance[c]) / sd
                            + byScore[c]
                                    * (end == 0 ? 1 - latent.uniform[c] : latent.uniform[c])
                                    * Elementary.exp(0.5 * (e * e - bound * bound));
                    mean[k] -= byEnd;
                    bySd -= byEnd * bound;
                    slopes.add(c, byEnd * masses.scoreSlope(c, z), end);
                }
            }
        }
        return bySd;
    }
}

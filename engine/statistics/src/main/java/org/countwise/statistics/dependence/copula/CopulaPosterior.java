package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.Optional;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.math.TruncatedNormal;
import org.countwise.statistics.model.CellMargins;
import org.countwise.statistics.model.CellMasses;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.Prior;

/**
 * The paper's augmented log posterior and its gradient, with one uniform latent variable w for each fitted count.
 *
 * <p>For most counts, w is the paper's PIT variable V. A zero has a wide latent interval, and a score that is held still in it would keep
 * rho from moving. So after a participant's first count, a zero's w places its score within the interval under the conditional law given
 * the earlier scores, and the score moves with rho. This is only a change of variables: the joint posterior of the parameters and the
 * scores is the paper's. A count at its margin's upper bound is placed in the same way, and so is every count after the first when
 * {@link GaussianCopula#sequential} is true.
 */
final class CopulaPosterior implements LogPosterior {
    /** Half of the sweeps propose new values for all of a participant's uniforms, and the others for about this many. */
    private static final double PARTIAL_RENEWAL = 3;

    private static final double FAR = -30;

    private final FittedCells cells;
    private final Prior prior;
    private final CellMargins margins;
    private final CellMasses masses;
    private final ScoreRegressions regressions;
    private final double[] raw;
    private final double[] priorGradient;

    /** How a count's uniform gives its latent score. */
    private enum Placement {
        /** The uniform is the count's PIT variable. */
        DIRECT,
        /** The score of a zero lies below one limit, and follows its conditional law given the earlier scores. */
        ZERO,
        /** The score lies between two limits, and follows its conditional law given the earlier scores. */
        INTERVAL
    }

    private final Placement[] placement;

    // For a count that is placed conditionally, these are the ends of its latent interval and its log mass.
    private final double[] floor;
    private final double[] limit;
    private final double[] logMass;

    // These are the derivatives of the log density in one cell's conditional mean, and in its margin's parameters.
    private double byMean;
    private double byEta;
    private double byXi;
    private double byExtra;
    private final boolean hasExtra;

    // These have one entry for each cell, followed by room for one participant's proposal.
    private final double[] uniform;
    private final double[] score;
    private final double[] innovation;
    private final double[] logChance;

    private final double[] logWeight;
    private final double[] scoreGradient;
    private final double[] etaGradient;
    private final int[] firstScores;

    /** The log prior plus the log masses of the positive counts, which do not depend on the uniforms. */
    private double logRest;

    CopulaPosterior(
            FittedCells cells, Prior prior, CorrelationStructure structure, boolean sequential, RandomStream random) {
        this.cells = cells;
        this.prior = prior;
        margins = new CellMargins(cells);
        masses = margins.masses;
        regressions = new ScoreRegressions(cells, structure);
        raw = new double[cells.layout.size()];
        priorGradient = new double[raw.length];
        hasExtra = cells.layout.hasExtra();
        firstScores = CopulaImputer.firstScores(cells.layout.trial());
        placement = new Placement[cells.size];
        Arrays.setAll(
                placement,
                c -> regressions.coefficients[regressions.ofCell[c]].length == 0
                        ? Placement.DIRECT
                        : cells.count[c] == 0
                                ? Placement.ZERO
                                : sequential || cells.layout.margin().highest(cells.count[c], cells.exposure[c])
                                        ? Placement.INTERVAL
                                        : Placement.DIRECT);
        floor = new double[cells.size];
        logMass = new double[cells.size];
        limit = new double[cells.size];
        uniform = new double[cells.size + cells.visits];
        score = new double[uniform.length];
        innovation = new double[uniform.length];
        logChance = new double[uniform.length];
        logWeight = new double[cells.participants];
        scoreGradient = new double[cells.visits];
        etaGradient = new double[cells.size];
        Arrays.setAll(uniform, c -> random.uniform());
    }

    @Override
    public double moveTo(double[] parameters) {
        System.arraycopy(parameters, 0, raw, 0, raw.length);
        if (!regressions.update(raw)) {
            return Double.NEGATIVE_INFINITY;
        }
        logRest = prior.logDensity(raw, priorGradient) + margins.update(raw);
        for (int i = 0; i < cells.participants; i++) {
            logWeight[i] = place(i, 0, true);
        }
        return logDensity();
    }

    @Override
    public double logDensity() {
        double sum = logRest;
        for (double weight : logWeight) {
            sum += weight;
        }
        return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }

    /**
     * Computes a participant's scores from their uniforms, and returns their term of the log density. A {@code shift} of 0 uses the current
     * uniforms, and a larger one uses their proposal.
     */
    private double place(int i, int shift, boolean newLimits) {
        double weight = 0;
        for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
            int at = c + shift;
            int r = regressions.ofCell[c];
            double mean = regressions.mean(r, score, at);
            double sd = regressions.sd[r];
            if (placement[c] == Placement.INTERVAL) {
                weight += placeBetween(c, at, mean, sd, newLimits);
            } else if (placement[c] == Placement.ZERO) {
                if (newLimits) {
                    limit[c] = masses.score(c, 1);
                }
                double bound = (limit[c] - mean) / sd;
                if (bound > FAR) {
                    double chance = Normal.cdf(bound);
                    logChance[at] = Elementary.log(chance);
                    innovation[at] = Normal.quantile(uniform[at] * chance);
                } else {
                    logChance[at] = Normal.logCdf(bound);
                    innovation[at] = Normal.quantileOfLog(Math.log(uniform[at]) + logChance[at]);
                }
                score[at] = mean + sd * innovation[at];
                weight += logChance[at];
            } else {
                double z = masses.score(c, uniform[at]);
                double e = (z - mean) / sd;
                score[at] = z;
                innovation[at] = e;
                weight += 0.5 * (z * z - e * e) - regressions.logSd[r] + (cells.count[c] == 0 ? masses.logUnit(c) : 0);
            }
        }
        return weight;
    }

    /** Places a score between its limits. The interval's conditional probability replaces the count's mass in the density. */
    private double placeBetween(int c, int at, double mean, double sd, boolean newLimits) {
        if (newLimits) {
            floor[c] = masses.score(c, 0);
            limit[c] = masses.score(c, 1);
            logMass[c] = masses.logUnit(c) + Math.log(masses.mass(c));
        }
        TruncatedNormal interval = new TruncatedNormal((floor[c] - mean) / sd, (limit[c] - mean) / sd);
        logChance[at] = interval.logProbability();
        innovation[at] = interval.quantile(uniform[at]);
        score[at] = mean + sd * innovation[at];
        return logChance[at] - logMass[c];
    }

    /** Makes one Metropolis step on each participant's uniforms, with fresh ones as the proposal. */
    @Override
    public double updateLatent(RandomStream random) {
        boolean partial = random.uniform() < 0.5;
        int accepted = 0;
        for (int i = 0; i < cells.participants; i++) {
            accepted += renew(i, partial, random) ? 1 : 0;
        }
        return (double) accepted / cells.participants;
    }

    private boolean renew(int i, boolean partial, RandomStream random) {
        int first = cells.start[i];
        int length = cells.start[i + 1] - first;
        boolean all = !partial || length <= PARTIAL_RENEWAL;
        for (int k = 0; k < length; k++) {
            uniform[cells.size + k] =
                    all || random.uniform() * length < PARTIAL_RENEWAL ? random.uniform() : uniform[first + k];
        }
        double proposed = place(i, cells.size - first, false);
        if (!(proposed >= logWeight[i] || random.uniform() < Elementary.exp(proposed - logWeight[i]))) {
            return false;
        }
        logWeight[i] = proposed;
        for (int k = 0; k < length; k++) {
            uniform[first + k] = uniform[cells.size + k];
            score[first + k] = score[cells.size + k];
            innovation[first + k] = innovation[cells.size + k];
            logChance[first + k] = logChance[cells.size + k];
        }
        return true;
    }

    @Override
    public void gradient(double[] gradient) {
        System.arraycopy(priorGradient, 0, gradient, 0, gradient.length);
        for (int i = 0; i < cells.participants; i++) {
            addGradient(i, gradient);
        }
        cells.layout.predictor().addGradient(cells, etaGradient, gradient);
        regressions.pullBack(raw, gradient);
    }

    /** Reverse-mode differentiation of {@link #place}, from the last count to the first. */
    private void addGradient(int i, double[] gradient) {
        int first = cells.start[i];
        for (int c = cells.start[i + 1] - 1; c >= first; c--) {
            int r = regressions.ofCell[c];
            double byScore = scoreGradient[c - first];
            scoreGradient[c - first] = 0;
            if (placement[c] == Placement.DIRECT) {
                differentiateDirect(c, r, byScore);
            } else if (placement[c] == Placement.ZERO) {
                differentiateZero(c, r, byScore);
            } else {
                differentiateBetween(c, r, byScore);
            }
            double[] b = regressions.coefficients[r];
            for (int k = 0; k < b.length; k++) {
                scoreGradient[c - first - b.length + k] += byMean * b[k];
                regressions.coefficientGradient[r][k] += byMean * score[c - b.length + k];
            }
            margins.addShapeGradient(c, byXi, byExtra, gradient);
            etaGradient[c] = byEta;
        }
    }

    private void differentiateDirect(int c, int r, double byScore) {
        double inverseSd = 1 / regressions.sd[r];
        double e = innovation[c];
        byMean = e * inverseSd;
        regressions.sdGradient[r] += (e * e - 1) * inverseSd;
        double byProbability = (byScore + score[c] - byMean) * masses.scoreSlope(c, score[c]);
        byEta = masses.logMassByEta(c) + byProbability * masses.probabilityByEta(c, uniform[c]);
        byXi = masses.logMassByXi(c) + byProbability * masses.probabilityByXi(c, uniform[c]);
        byExtra = hasExtra ? masses.logMassByExtra(c) + byProbability * masses.probabilityByExtra(c, uniform[c]) : 0;
    }

    private void differentiateZero(int c, int r, double byScore) {
        double inverseSd = 1 / regressions.sd[r];
        double e = innovation[c];
        double bound = e + (limit[c] - score[c]) * inverseSd;
        double byBound = Elementary.exp(Normal.logDensity(bound) - logChance[c]);
        if (byScore != 0) {
            byBound += byScore * regressions.sd[r] * uniform[c] * Elementary.exp(0.5 * (e * e - bound * bound));
        }
        byMean = byScore - byBound * inverseSd;
        regressions.sdGradient[r] += byScore * e - byBound * bound * inverseSd;
        double byLogMass = byBound * inverseSd * masses.scoreSlope(c, limit[c]);
        byEta = byLogMass * masses.logMassByEta(c);
        byXi = byLogMass * masses.logMassByXi(c);
        byExtra = hasExtra ? byLogMass * masses.logMassByExtra(c) : 0;
    }

    private void differentiateBetween(int c, int r, double byScore) {
        double sd = regressions.sd[r];
        double e = innovation[c];
        byMean = byScore;
        byEta = 0;
        byXi = 0;
        byExtra = 0;
        regressions.sdGradient[r] += byScore * e;
        for (int end = 0; end <= 1; end++) {
            double z = end == 0 ? floor[c] : limit[c];
            if (Double.isFinite(z)) {
                double bound = e + (z - score[c]) / sd;
                double byEnd = (2 * end - 1) * Elementary.exp(Normal.logDensity(bound) - logChance[c]) / sd
                        + byScore
                                * (end == 0 ? 1 - uniform[c] : uniform[c])
                                * Elementary.exp(0.5 * (e * e - bound * bound));
                byMean -= byEnd;
                regressions.sdGradient[r] -= byEnd * bound;
                double byProbability = byEnd * masses.scoreSlope(c, z);
                byEta += byProbability * masses.probabilityByEta(c, end);
                byXi += byProbability * masses.probabilityByXi(c, end);
                byExtra += byProbability * masses.probabilityByExtra(c, end);
            }
        }
    }

    @Override
    public Optional<String> latentName() {
        return Optional.of("pit");
    }

    @Override
    public float[] latentState() {
        return CopulaImputer.latentState(cells, firstScores, score);
    }
}

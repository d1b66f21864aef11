package org.countwise.statistics.sampler;

import java.util.Arrays;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.math.TruncatedNormal;
import org.countwise.statistics.model.CellMasses;
import org.countwise.statistics.model.ModelLayout;

/**
 * The augmented log posterior and its gradient, with one uniform w for each retained count.
 *
 * <p>For a positive count w is the paper's PIT variable V. A zero's latent interval is wide, and a score held still in
 * it would pin rho down. So after a participant's first count, a zero's w places the score within its interval under
 * the conditional law given the earlier scores, and the score moves with rho. That is a change of variables: the joint posterior of the parameters and the scores is the paper's. A count that can be no higher is placed in that way too, and so is every later count when the cells are {@link RetainedCells#careful}.
 */
final class SequentialPosterior {
    /** A proposal renews about this many of a participant's uniforms, when it does not renew them all. */
    private static final double PARTIAL_RENEWAL = 3;

    private static final double FAR = -30;

    private final RetainedCells cells;
    private final Prior prior;
    private final CellMargins margins;
    private final CellMasses masses;
    private final Regressions regressions;
    private final double[] raw;
    private final double[] priorGradient;

    private enum Placement {
        /** By its PIT variable. */
        DIRECT,
        /** A zero, below its limit and given the earlier scores. */
        ZERO,
        /** Between its two limits, given the earlier scores. */
        INTERVAL
    }

    private final Placement[] placement;

    // For a count that is placed conditionally, the ends of its latent interval, and its log mass.
    private final double[] floor;
    private final double[] limit;
    private final double[] logMass;

    // What a cell adds to the gradient, in its conditional mean and in its margin's three parameters.
    private double byMean;
    private double byEta;
    private double byXi;
    private double byPsi;
    private final boolean inflated;
    // One entry for each cell, then room for one participant's proposal.
    private final double[] uniform;
    private final double[] score;
    private final double[] innovation;
    private final double[] logChance;

    private final double[] logWeight;
    private final double[] scoreGradient;
    private double logRest;

    SequentialPosterior(RetainedCells cells, Prior prior, RandomStream random) {
        this.cells = cells;
        this.prior = prior;
        margins = new CellMargins(cells);
        masses = margins.masses;
        regressions = new Regressions(cells);
        raw = new double[cells.layout.size()];
        priorGradient = new double[raw.length];
        inflated = cells.layout.margin().inflated();
        placement = new Placement[cells.size];
        Arrays.setAll(
                placement,
                c -> regressions.coefficients[cells.regression[c]].length == 0
                        ? Placement.DIRECT
                        : cells.count[c] == 0
                                ? Placement.ZERO
                                : cells.careful || cells.layout.margin().highest(cells.count[c], cells.exposure[c])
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
        Arrays.setAll(uniform, c -> random.uniform());
    }

    /** Moves to new parameters with the uniforms held. Returns the log density, or −∞ where it cannot be worked out. */
    double moveTo(double[] parameters) {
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

    double logDensity() {
        double sum = logRest;
        for (double weight : logWeight) {
            sum += weight;
        }
        return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }

    /** Works out a participant's scores from the uniforms {@code shift} places after their own, and weighs them. */
    private double place(int i, int shift, boolean newLimits) {
        double weight = 0;
        for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
            int at = c + shift;
            int r = cells.regression[c];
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
                    logChance[at] = Math.log(chance);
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

    /** The interval's conditional chance takes the place of the count's mass. */
    private double placeBetween(int c, int at, double mean, double sd, boolean newLimits) {
        if (newLimits) {
            floor[c] = masses.score(c, 0);
            limit[c] = masses.score(c, 1);
            logMass[c] = masses.logUnit(c) + Math.log(masses.mass(c));
        }
        double lower = (floor[c] - mean) / sd;
        double upper = (limit[c] - mean) / sd;
        logChance[at] = TruncatedNormal.logProbability(lower, upper);
        innovation[at] = TruncatedNormal.quantile(lower, upper, uniform[at]);
        score[at] = mean + sd * innovation[at];
        return logChance[at] - logMass[c];
    }

    /** One Metropolis step on each participant's uniforms, proposing fresh ones. Returns the share accepted. */
    double renew(RandomStream random) {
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
        if (!(proposed >= logWeight[i] || random.uniform() < Math.exp(proposed - logWeight[i]))) {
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

    /** The gradient of the log density in the parameters, with the uniforms held. */
    void gradient(double[] gradient) {
        System.arraycopy(priorGradient, 0, gradient, 0, gradient.length);
        for (int i = 0; i < cells.participants; i++) {
            addGradient(i, gradient);
        }
        regressions.pullBack(raw, gradient);
    }

    /** Reverse-mode differentiation of {@link #place}, from the last count to the first. */
    private void addGradient(int i, double[] gradient) {
        ModelLayout layout = cells.layout;
        int first = cells.start[i];
        double sharedEta = 0;
        for (int c = cells.start[i + 1] - 1; c >= first; c--) {
            int r = cells.regression[c];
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
            int j = cells.visit[c];
            gradient[layout.alpha(j)] += byXi;
            gradient[layout.eta(j)] += byEta;
            if (cells.effect[c] >= 0) {
                gradient[cells.effect[c]] += byEta;
            }
            if (inflated) {
                gradient[layout.zeta()] += byPsi;
                gradient[layout.kappa(cells.arm[i])] += cells.arm[i] == 0 ? 0 : byPsi;
            }
            sharedEta += byEta;
            if (c == first || layout.perVisit()) {
                for (int k = 0; k < cells.columns; k++) {
                    gradient[layout.beta(k, j)] += sharedEta * cells.covariates[i * cells.columns + k];
                }
                sharedEta = 0;
            }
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
        byPsi = inflated ? masses.logMassByPsi(c) + byProbability * masses.probabilityByPsi(c, uniform[c]) : 0;
    }

    private void differentiateZero(int c, int r, double byScore) {
        double inverseSd = 1 / regressions.sd[r];
        double e = innovation[c];
        double bound = e + (limit[c] - score[c]) * inverseSd;
        double byBound = Math.exp(Normal.logDensity(bound) - logChance[c]);
        if (byScore != 0) {
            byBound += byScore * regressions.sd[r] * uniform[c] * Math.exp(0.5 * (e * e - bound * bound));
        }
        byMean = byScore - byBound * inverseSd;
        regressions.sdGradient[r] += byScore * e - byBound * bound * inverseSd;
        double byLogMass = byBound * inverseSd * masses.scoreSlope(c, limit[c]);
        byEta = byLogMass * masses.logMassByEta(c);
        byXi = byLogMass * masses.logMassByXi(c);
        byPsi = inflated ? byLogMass * masses.logMassByPsi(c) : 0;
    }

    private void differentiateBetween(int c, int r, double byScore) {
        double sd = regressions.sd[r];
        double e = innovation[c];
        byMean = byScore;
        byEta = 0;
        byXi = 0;
        byPsi = 0;
        regressions.sdGradient[r] += byScore * e;
        for (int end = 0; end <= 1; end++) {
            double z = end == 0 ? floor[c] : limit[c];
            if (Double.isFinite(z)) {
                double bound = e + (z - score[c]) / sd;
                double byEnd = (2 * end - 1) * Math.exp(Normal.logDensity(bound) - logChance[c]) / sd
                        + byScore * (end == 0 ? 1 - uniform[c] : uniform[c]) * Math.exp(0.5 * (e * e - bound * bound));
                byMean -= byEnd;
                regressions.sdGradient[r] -= byEnd * bound;
                double byProbability = byEnd * masses.scoreSlope(c, z);
                byEta += byProbability * masses.probabilityByEta(c, end);
                byXi += byProbability * masses.probabilityByXi(c, end);
                byPsi += byProbability * masses.probabilityByPsi(c, end);
            }
        }
    }

    float[] conditioningScores() {
        return cells.conditioningScores(score);
    }
}

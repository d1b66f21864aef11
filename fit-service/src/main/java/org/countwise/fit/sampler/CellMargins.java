package org.countwise.fit.sampler;

import org.countwise.shared.math.LogRatio;
import org.countwise.shared.math.NegativeBinomial;
import org.countwise.shared.math.Normal;
import org.countwise.shared.math.RisingProduct;
import org.countwise.shared.model.ModelLayout;

/**
 * Each retained count's negative binomial mass and nearer tail at one value of the parameters, with their derivatives
 * in the log mean (eta) and in log alpha (xi). From them comes the latent score Z* for any PIT variable.
 */
final class CellMargins {
    /** One minus a summed CDF keeps ten digits down to here. */
    private static final double SMALLEST_SUMMED_TAIL = 1e-5;

    private static final double SMALLEST_LOG_MASS = -200;
    private static final double DIFFERENCE = 1e-6;

    /** The derivatives of the log mass. */
    final double[] massEta;

    final double[] massXi;
    /** For a zero, log P(Y = 0). Otherwise the log of the unit of mass and tail, which is 0 unless they would underflow. */
    final double[] logUnit;

    private final double[] mass;
    private final double[] tail;
    private final double[] tailEta;
    private final double[] tailXi;
    private final boolean[] below;
    private final RetainedCells cells;
    private final NegativeBinomial[] margins;
    /** By visit: (1 + alpha k) / (k + 1), the part of the ratio of neighbouring masses that is free of the mean. */
    private final double[][] growth;

    private final double[] cellRate;

    CellMargins(RetainedCells cells) {
        this.cells = cells;
        massEta = new double[cells.size];
        massXi = new double[cells.size];
        logUnit = new double[cells.size];
        mass = new double[cells.size];
        tail = new double[cells.size];
        tailEta = new double[cells.size];
        tailXi = new double[cells.size];
        below = new boolean[cells.size];
        margins = new NegativeBinomial[cells.visits];
        growth = new double[cells.visits][RisingProduct.SUMMED];
        cellRate = new double[cells.layout.trial().arms().size() * cells.visits];
    }

    /** Moves to new parameters, and returns the log of the product of the positive counts' masses. */
    double update(double[] raw) {
        ModelLayout layout = cells.layout;
        for (int j = 0; j < cells.visits; j++) {
            double alpha = Math.exp(raw[layout.alpha(j)]);
            margins[j] = new NegativeBinomial(alpha);
            for (int k = 0; k < RisingProduct.SUMMED; k++) {
                growth[j][k] = (1 + alpha * k) / (k + 1);
            }
            for (int at = j; at < cellRate.length; at += cells.visits) {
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
        for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
            int j = cells.visit[c];
            if (c == cells.start[i] || cells.layout.perVisit()) {
                double sum = 0;
                for (int k = 0; k < cells.columns; k++) {
                    sum += cells.covariates[i * cells.columns + k] * raw[cells.layout.beta(k, j)];
                }
                covariateRate = Math.exp(sum);
            }
            cell(c, j, cells.exposure[c] * cellRate[cells.arm[i] * cells.visits + j] * covariateRate);
            if (cells.count[c] > 0) {
                log += logUnit[c];
                product *= mass[c];
                if (product < 1e-200) {
                    log += Math.log(product);
                    product = 1;
                }
            }
        }
        return product == 1 ? log : log + Math.log(product);
    }

    private void cell(int c, int j, double mean) {
        int y = cells.count[c];
        NegativeBinomial margin = margins[j];
        RisingProduct rising = margin.rising();
        double alpha = margin.alpha();
        double x = alpha * mean;
        double q = 1 / (1 + x);
        double ratio = LogRatio.value(x);
        double logZero = -mean * ratio;
        double zeroXi = mean * (ratio - q);
        massEta[c] = (y - mean) * q;
        massXi[c] = zeroXi + alpha * rising.slope(y) - y * x * q;
        if (y == 0) {
            logUnit[c] = logZero;
            set(c, true, 1, 0, 0);
            return;
        }
        if (y <= RisingProduct.SUMMED && logZero > SMALLEST_LOG_MASS) {
            double[] steps = growth[j];
            double step = mean * q;
            double p = Math.exp(logZero);
            double cdf = 0;
            double risingSum = 0;
            for (int k = 0; k < y; k++) {
                cdf += p;
                risingSum += p * rising.slope(k);
                p *= steps[k] * step;
            }
            double upper = 1 - cdf - p;
            if (upper > SMALLEST_SUMMED_TAIL) {
                // The sum of k P(Y = k) over k < y has the closed form mean F(y - 1) - y P(Y = y) / q.
                double cdfXi = zeroXi * cdf + alpha * risingSum - x * (step * cdf - y * p);
                logUnit[c] = 0;
                if (cdf < upper) {
                    set(c, true, p, cdf, cdfXi);
                } else {
                    set(c, false, p, upper, -cdfXi - p * massXi[c]);
                }
                return;
            }
        }
        farCell(c, margin, mean);
    }

    private void farCell(int c, NegativeBinomial margin, double mean) {
        int y = cells.count[c];
        boolean fromBelow = margin.fromBelow(y, mean);
        double logMass = margin.logMass(y, mean);
        double ratio = NegativeBinomial.tailRatio(y, mean, margin.alpha(), fromBelow);
        // The derivative only steers proposals, so a finite difference costs no accuracy in the posterior.
        double ratioXi = (NegativeBinomial.tailRatio(y, mean, margin.alpha() * (1 + DIFFERENCE), fromBelow) - ratio)
                / DIFFERENCE;
        logUnit[c] = logMass > SMALLEST_LOG_MASS ? 0 : logMass;
        double p = Math.exp(logMass - logUnit[c]);
        set(c, fromBelow, p, p * ratio, p * (ratioXi + ratio * massXi[c]));
    }

    private void set(int c, boolean fromBelow, double p, double tailValue, double tailSlope) {
        below[c] = fromBelow;
        mass[c] = p;
        tail[c] = tailValue;
        tailXi[c] = tailSlope;
        tailEta[c] = (fromBelow ? -cells.count[c] : cells.count[c] - massEta[c]) * p;
    }

    /** Z* = Φ⁻¹(F(y − 1) + v P(Y = y)). */
    double score(int c, double v) {
        double p = tail[c] + (below[c] ? v : 1 - v) * mass[c];
        double z = logUnit[c] == 0 ? Normal.quantile(p) : Normal.quantileOfLog(logUnit[c] + Math.log(p));
        return below[c] ? z : -z;
    }

    /** The derivative of the score z in the probability that {@link #probabilityEta} differentiates. */
    double scoreSlope(int c, double z) {
        double slope = Math.exp(logUnit[c] - Normal.logDensity(z));
        return below[c] ? slope : -slope;
    }

    double probabilityEta(int c, double v) {
        return tailEta[c] + (below[c] ? v : 1 - v) * mass[c] * massEta[c];
    }

    double probabilityXi(int c, double v) {
        return tailXi[c] + (below[c] ? v : 1 - v) * mass[c] * massXi[c];
    }
}

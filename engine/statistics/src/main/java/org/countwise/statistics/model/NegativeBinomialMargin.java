package org.countwise.statistics.model;

import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.LogRatio;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.math.RisingProduct;

/** The paper's margin: the location is the mean mu = exposure × rate, and the variance is mu + alpha mu². */
record NegativeBinomialMargin() implements Margin {

    @Override
    public CountLaw law(double dispersion) {
        return new Law(dispersion);
    }

    private static final class Law implements CountLaw {
        /** An upper tail that is computed as one minus the CDF has ten correct digits as long as it is larger than this. */
        private static final double SMALLEST_SUMMED_TAIL = 1e-5;

        private static final double SMALLEST_LOG_MASS = -200;
        private static final double DIFFERENCE = 1e-6;

        private final NegativeBinomial distribution;
        private final RisingProduct rising;
        private final double alpha;

        /** (1 + alpha k) / (k + 1), the part of the ratio of neighbouring masses that is free of the mean. */
        private final double[] growth = new double[RisingProduct.SUMMED];

        private final double[] slopes = new double[RisingProduct.SUMMED];

        Law(double alpha) {
            this.alpha = alpha;
            distribution = new NegativeBinomial(alpha);
            rising = distribution.rising();
            for (int k = 0; k < growth.length; k++) {
                growth[k] = (1 + alpha * k) / (k + 1);
                slopes[k] = rising.slope(k);
            }
        }

        @Override
        public double dispersion() {
            return alpha;
        }

        @Override
        public double mean(double location, double exposure) {
            return location;
        }

        @Override
        public double score(int count, double mean, double exposure, double v) {
            return distribution.score(count, mean, v);
        }

        @Override
        public int countAt(double z, double mean, double exposure) {
            return distribution.countAt(z, mean);
        }

        @Override
        public void weigh(int from, int to, int[] counts, double[] means, double[] exposures, CellMasses masses) {
            // Three short loops are faster than one, because the processor can then work on several cells at once.
            double[] logZero = masses.logUnit;
            double[] zero = masses.mass;
            for (int c = from; c < to; c++) {
                logZero[c] = -means[c] * LogRatio.value(alpha * means[c]);
            }
            for (int c = from; c < to; c++) {
                zero[c] = Elementary.exp(logZero[c]);
            }
            for (int c = from; c < to; c++) {
                weigh(counts[c], means[c], logZero[c], zero[c], masses, c);
            }
        }

        private void weigh(int y, double mean, double logZero, double zero, CellMasses masses, int cell) {
            double x = alpha * mean;
            double q = 1 / (1 + x);
            double zeroByXi = -logZero - mean * q;
            double byEta = (y - mean) * q;
            double byXi = zeroByXi + alpha * rising.slope(y) - y * x * q;
            if (y == 0) {
                masses.setMass(cell, logZero, 1, byEta, byXi);
                masses.setTail(cell, true, 0, 0, 0);
                return;
            }
            if (y <= RisingProduct.SUMMED && logZero > SMALLEST_LOG_MASS) {
                double step = mean * q;
                double p = zero;
                double cdf = 0;
                double risingSum = 0;
                double[] slopes = this.slopes;
                double[] growth = this.growth;
                for (int k = 0; k < y; k++) {
                    cdf += p;
                    risingSum += p * slopes[k];
                    p *= growth[k] * step;
                }
                if (1 - cdf - p > SMALLEST_SUMMED_TAIL) {
                    // The sum of k P(Y = k) over k < y has the closed form mean F(y - 1) - y P(Y = y) / q.
                    double cdfByXi = zeroByXi * cdf + alpha * risingSum - x * (step * cdf - y * p);
                    masses.setMass(cell, 0, p, byEta, byXi);
                    masses.setTail(cell, true, cdf, -y * p, cdfByXi);
                    return;
                }
            }
            weighFarOut(y, mean, byEta, byXi, masses, cell);
        }

        /** Handles a count that is too large, or too far in a tail, for the masses below it to be summed. */
        private void weighFarOut(int y, double mean, double byEta, double byXi, CellMasses masses, int cell) {
            boolean below = distribution.fromBelow(y, mean);
            double logMass = distribution.logMass(y, mean);
            double ratio = NegativeBinomial.tailRatio(y, mean, alpha, below);
            // The derivative only steers proposals, so a finite difference costs no accuracy in the posterior.
            double ratioByXi =
                    (NegativeBinomial.tailRatio(y, mean, alpha * (1 + DIFFERENCE), below) - ratio) / DIFFERENCE;
            double logUnit = logMass > SMALLEST_LOG_MASS ? 0 : logMass;
            double p = Elementary.exp(logMass - logUnit);
            masses.setMass(cell, logUnit, p, byEta, byXi);
            masses.setTail(cell, below, p * ratio, (below ? -y : y - byEta) * p, p * (ratioByXi + ratio * byXi));
        }
    }
}

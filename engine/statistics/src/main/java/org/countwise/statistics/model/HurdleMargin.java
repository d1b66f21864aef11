package org.countwise.statistics.model;

import java.util.Optional;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Scale;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.LogRatio;
import org.countwise.statistics.math.Normal;

/**
 * The negative binomial's probabilities p(y), with the odds of a zero multiplied by exp(h), where h = zeta + kappa(arm). With
 * D = 1 + p(0) (exp(h) − 1), a zero has the probability p(0) exp(h) / D, and any other count p(y) / D. The location is the negative binomial's mean.
 */
record HurdleMargin() implements Margin {
    private static final ExtraParameter ODDS_OF_ZERO = new ExtraParameter(
            "zeta", "kappa", ImputationModel.Priors.ZERO_VARIANCE, "Factor on the odds of a zero", Scale.LOG);

    @Override
    public CountLaw law(double dispersion) {
        return new NegativeBinomialMargin().law(dispersion);
    }

    @Override
    public Optional<ExtraParameter> extra() {
        return Optional.of(ODDS_OF_ZERO);
    }

    @Override
    public CountLaw withExtra(CountLaw law, double h) {
        return new Law(law, h, Elementary.exp(h));
    }

    /** {@code plain} is the negative binomial law, and {@code factor} is exp(h). */
    private record Law(CountLaw plain, double h, double factor) implements CountLaw {
        @Override
        public double dispersion() {
            return plain.dispersion();
        }

        /** log p(0). */
        private double logZero(double location) {
            return -location * LogRatio.value(dispersion() * location);
        }

        /** D, in a form in which nothing cancels. */
        private double divisor(double logZero) {
            return factor * Elementary.exp(logZero) - Math.expm1(logZero);
        }

        @Override
        public double mean(double location, double exposure) {
            return location / divisor(logZero(location));
        }

        @Override
        public double score(int count, double location, double exposure, double v) {
            double logZero = logZero(location);
            double logDivisor = Math.log(divisor(logZero));
            double z = plain.score(count, location, exposure, count == 0 ? 1 : v);
            double logUpper = Normal.logCdf(-z) - logDivisor;
            boolean high = logUpper < Math.log(0.5);
            if (count == 0) {
                return Normal.quantileOfLog(
                        Math.log(v) + (high ? Math.log1p(-Elementary.exp(logUpper)) : logZero + h - logDivisor));
            }
            double logLower = Normal.logCdf(z);
            return high
                    ? -Normal.quantileOfLog(logUpper)
                    : Normal.quantileOfLog(logLower
                            + Math.log1p((factor - 1) * Elementary.exp(Math.min(0, logZero - logLower)))
                            - logDivisor);
        }

        @Override
        public int countAt(double z, double location, double exposure) {
            double logZero = logZero(location);
            double divisor = divisor(logZero);
            double lower = Normal.cdf(z) * divisor - (factor - 1) * Elementary.exp(logZero);
            return lower <= 0
                    ? 0
                    : plain.countAt(
                            lower < 0.5 ? Normal.quantile(lower) : -Normal.quantile(Normal.cdf(-z) * divisor),
                            location,
                            exposure);
        }

        @Override
        public void weigh(int from, int to, int[] counts, double[] locations, double[] exposures, CellMasses masses) {
            plain.weigh(from, to, counts, locations, exposures, masses);
            for (int c = from; c < to; c++) {
                reweigh(counts[c], locations[c], masses, c);
            }
        }

        /** Turns the negative binomial's mass and tail into the hurdle's. */
        private void reweigh(int count, double location, CellMasses masses, int cell) {
            double logZero = logZero(location);
            double divisor = divisor(logZero);
            // The derivatives of log p(0), and those of log D in log p(0) and in h. The last is the probability of a
            // zero.
            double zeroByEta = -location / (1 + dispersion() * location);
            double zeroByXi = zeroByEta - logZero;
            double byLogZero = (factor - 1) * Elementary.exp(logZero) / divisor;
            double byH = factor * Elementary.exp(logZero) / divisor;
            masses.logMassByEta[cell] -= byLogZero * zeroByEta;
            masses.logMassByXi[cell] -= byLogZero * zeroByXi;
            masses.logMassByExtra[cell] = (count == 0 ? 1 : 0) - byH;
            if (count == 0) {
                masses.logUnit[cell] += h - Math.log(divisor);
                return;
            }
            // A lower tail holds the zeros, whose mass has changed. This is p(0) in the cell's unit.
            double zeros = masses.below[cell] ? Elementary.exp(logZero - masses.logUnit[cell]) : 0;
            double tail = (masses.tail[cell] + (factor - 1) * zeros) / divisor;
            double shared = (factor - 1) * zeros / divisor - tail * byLogZero;
            masses.mass[cell] /= divisor;
            masses.tail[cell] = tail;
            masses.tailByEta[cell] = masses.tailByEta[cell] / divisor + shared * zeroByEta;
            masses.tailByXi[cell] = masses.tailByXi[cell] / divisor + shared * zeroByXi;
            masses.tailByExtra[cell] = factor * zeros / divisor - tail * byH;
        }
    }
}

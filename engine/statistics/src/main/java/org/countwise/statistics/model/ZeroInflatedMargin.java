package org.countwise.statistics.model;

import java.util.Optional;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Scale;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.Normal;

/**
 * A count is an excess zero with probability pi, and otherwise negative binomial. The location is the negative binomial's mean, and
 * logit pi = zeta + kappa(arm).
 */
record ZeroInflatedMargin() implements Margin {
    private static final ExtraParameter EXCESS_ZEROS = new ExtraParameter(
            "zeta", "kappa", ImputationModel.Priors.ZERO_VARIANCE, "Chance of an excess zero", Scale.LOGIT);

    @Override
    public CountLaw law(double dispersion) {
        return new NegativeBinomialMargin().law(dispersion);
    }

    @Override
    public Optional<ExtraParameter> extra() {
        return Optional.of(EXCESS_ZEROS);
    }

    @Override
    public CountLaw withExtra(CountLaw law, double logit) {
        return new Law(law, 1 / (1 + Elementary.exp(-logit)), 1 / (1 + Elementary.exp(logit)));
    }

    /** {@code plain} is the negative binomial law, and {@code rest} is 1 − pi. An upper tail is the plain one times {@code rest}. */
    private record Law(CountLaw plain, double pi, double rest) implements CountLaw {
        /** A mass below the exponential of this is too small to be the unit of a tail that holds the excess zeros. */
        private static final double SMALLEST_LOG_UNIT = -600;

        @Override
        public double dispersion() {
            return plain.dispersion();
        }

        @Override
        public double mean(double location, double exposure) {
            return rest * location;
        }

        @Override
        public double score(int count, double location, double exposure, double v) {
            if (count == 0) {
                return Normal.quantile(v * (pi + rest * Normal.cdf(plain.score(0, location, exposure, 1))));
            }
            double z = plain.score(count, location, exposure, v);
            return z < 0
                    ? Normal.quantile(pi + rest * Normal.cdf(z))
                    : -Normal.quantileOfLog(Math.log(rest) + Normal.logCdf(-z));
        }

        @Override
        public int countAt(double z, double location, double exposure) {
            double above = Normal.cdf(-z) / rest;
            return above >= 1 ? 0 : plain.countAt(-Normal.quantile(above), location, exposure);
        }

        @Override
        public void weigh(int from, int to, int[] counts, double[] locations, double[] exposures, CellMasses masses) {
            plain.weigh(from, to, counts, locations, exposures, masses);
            for (int c = from; c < to; c++) {
                if (counts[c] == 0) {
                    inflateZero(masses, c);
                } else {
                    inflatePositive(masses, c);
                }
            }
        }

        /** Turns a zero's mass p into pi + (1 − pi) p. */
        private void inflateZero(CellMasses masses, int cell) {
            double sampled = rest * Elementary.exp(masses.logUnit[cell]);
            double total = pi + sampled;
            masses.setMass(
                    cell,
                    Math.log(total),
                    1,
                    sampled / total * masses.logMassByEta[cell],
                    sampled / total * masses.logMassByXi[cell]);
            masses.logMassByExtra[cell] = pi * (rest - sampled) / total;
        }

        /** Multiplies a positive count's mass and tail by 1 − pi, and adds the excess zeros to a lower tail. */
        private void inflatePositive(CellMasses masses, int cell) {
            masses.mass[cell] *= rest;
            masses.tail[cell] *= rest;
            masses.tailByEta[cell] *= rest;
            masses.tailByXi[cell] *= rest;
            masses.logMassByExtra[cell] = -pi;
            masses.tailByExtra[cell] = -pi * masses.tail[cell];
            if (masses.below[cell]) {
                masses.logUnit[cell] = Math.max(SMALLEST_LOG_UNIT, masses.logUnit[cell]);
                double zeros = masses.logUnit[cell] == 0 ? pi : pi * Elementary.exp(-masses.logUnit[cell]);
                masses.tail[cell] += zeros;
                masses.tailByExtra[cell] += rest * zeros;
            }
        }
    }
}

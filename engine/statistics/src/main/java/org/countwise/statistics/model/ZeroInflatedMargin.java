package org.countwise.statistics.model;

import org.countwise.statistics.math.Normal;

/** A count is 0 with the chance pi, and otherwise negative binomial. The location is the negative binomial's mean. */
record ZeroInflatedMargin() implements Margin {
    @Override
    public double exposureFactor(double exposure) {
        return exposure;
    }

    @Override
    public CountLaw law(double dispersion) {
        return new NegativeBinomialMargin().law(dispersion);
    }

    @Override
    public boolean inflated() {
        return true;
    }

    @Override
    public CountLaw inflate(CountLaw law, double logit) {
        return new Law(law, 1 / (1 + Math.exp(-logit)), 1 / (1 + Math.exp(logit)));
    }

    /** {@code rest} is 1 − pi. The upper tail is the plain one times that. */
    private record Law(CountLaw plain, double pi, double rest) implements CountLaw {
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
        public void weigh(int count, double location, double exposure, CellMasses masses, int cell) {
            plain.weigh(count, location, exposure, masses, cell);
            if (count == 0) {
                masses.inflateZero(cell, pi, rest);
            } else {
                masses.inflatePositive(cell, pi, rest);
            }
        }
    }
}

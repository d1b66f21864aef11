package org.countwise.statistics.dependence.frailty;

import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.RandomStream;

/** The gamma law of a participant's multiplier b, given some of their counts. */
record Multiplier(double shape, double rate) {
    /** At this dispersion the negative binomial is the Poisson law, to twelve digits. */
    private static final NegativeBinomial POISSON = new NegativeBinomial(1e-12);

    static Multiplier prior(double alpha) {
        return new Multiplier(1 / alpha, 1 / alpha);
    }

    /** The law once a further count is known, which has this mean when b is 1. */
    Multiplier given(int count, double mean) {
        return new Multiplier(shape + count, rate + mean);
    }

    double draw(RandomStream random) {
        return random.gamma(shape) / rate;
    }

    /** The randomized PIT residual of a further count, which is negative binomial with the size {@code shape}. */
    double residual(int count, double mean, double v) {
        return Normal.cdf(new NegativeBinomial(1 / shape).score(count, mean * shape / rate, v));
    }

    /** A period's count: what was recorded, and a Poisson count for the rest of it. That count rises with the whole period's mean, and with z. */
    static int complete(PartialCount recorded, double wholeMean, double z) {
        double mean = wholeMean * (1 - recorded.share());
        return mean <= 0
                ? recorded.count()
                : (int) Math.min(Integer.MAX_VALUE, (long) recorded.count() + POISSON.countAt(z, mean));
    }
}

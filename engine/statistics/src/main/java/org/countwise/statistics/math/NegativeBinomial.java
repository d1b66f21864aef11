package org.countwise.statistics.math;

import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/**
 * The negative binomial margins that share one dispersion: mean mu, variance mu + alpha mu², so alpha is R's
 * 1 / size. The smaller tail is computed as a multiple of the count's mass, so that it neither rounds to one nor underflows.
 */
public final class NegativeBinomial {
    private static final double TOLERANCE = 1e-15;
    private static final int MOST_TERMS = 100_000;
    private static final double SUMMED_MEAN = 50;
    private static final int MOST_SUMMED = 512;

    /** An upper tail that is taken as one minus a sum has twelve correct digits as long as it is larger than this. */
    private static final double SMALLEST_SUMMED_TAIL = 1e-3;

    private final double alpha;
    /** Made on first use, since most quantiles do not need it. Two threads that race make the same. */
    private @Nullable RisingProduct rising;

    public NegativeBinomial(double alpha) {
        this.alpha = alpha;
    }

    public double alpha() {
        return alpha;
    }

    public RisingProduct rising() {
        RisingProduct made = rising;
        if (made == null) {
            made = new RisingProduct(alpha);
            rising = made;
        }
        return made;
    }

    public double logMass(int y, double mean) {
        double x = alpha * mean;
        double logZero = -mean * LogRatio.value(x);
        return y == 0 ? logZero : logZero + rising().value(y) + y * Math.log(mean / (1 + x)) - LogGamma.value(y + 1.0);
    }

    /** True when the tail below y should be computed, and false when the one above it should. */
    public boolean fromBelow(int y, double mean) {
        return y + 1.0 < mean * (1 + alpha);
    }

    /** P(Y &lt; y) / P(Y = y) from below, or P(Y &gt; y) / P(Y = y) from above. */
    public static double tailRatio(int y, double mean, double alpha, boolean below) {
        double q = 1 / (1 + alpha * mean);
        double t = alpha * mean * q;
        if (below) {
            return y == 0 ? 0 : y / betaFraction(1 / alpha, y, q, q * (mean - y));
        }
        return (1 + alpha * y) * mean * q / betaFraction(y + 1.0, 1 / alpha, t, q * (y + 1.0 - mean));
    }

    /**
     * The continued fraction of DiDonato and Morris (1992) for the incomplete beta function I(x; a, b). It takes
     * lambda = a (1 − x) − b x as given, so that nothing cancels near the Poisson limit.
     */
    private static double betaFraction(double a, double b, double x, double lambda) {
        double fraction = a * (lambda + 1) / (a + 1);
        double c = fraction;
        double d = 0;
        double next = 1 / (a + 1);
        for (int m = 1; m < MOST_TERMS; m++) {
            double shared = m * (b - m) * x * next;
            double numerator = (a + m - 1) * (a + b + m - 1) * x * next * shared;
            next = 1 / (a + 2 * m + 1);
            double denominator = m + shared + (a + m) * (lambda + 1 + m * (2 - x)) * next;
            d = 1 / (denominator + numerator * d);
            c = denominator + numerator / c;
            fraction *= c * d;
            if (!(Math.abs(c * d - 1) > TOLERANCE)) {
                break;
            }
        }
        return fraction;
    }

    /**
     * The paper's latent score Z* = Φ⁻¹(F(y − 1) + v P(Y = y)). At v = 0 and v = 1 it gives the limits of the
     * count's latent interval.
     */
    public double score(int y, double mean, double v) {
        if (y <= RisingProduct.SUMMED && mean < SUMMED_MEAN) {
            double x = alpha * mean;
            double growth = mean / (1 + x);
            double mass = Elementary.exp(-mean * LogRatio.value(x));
            double below = 0;
            for (int k = 0; k < y; k++) {
                below += mass;
                mass *= (1 + alpha * k) / (k + 1) * growth;
            }
            double p = below + v * mass;
            if (p < 1 - SMALLEST_SUMMED_TAIL) {
                return Normal.quantile(p);
            }
        }
        double logMass = logMass(y, mean);
        if (y == 0) {
            return Normal.quantileOfLog(logMass + Math.log(v));
        }
        boolean below = fromBelow(y, mean);
        return score(logMass, tailRatio(y, mean, alpha, below), below, v);
    }

    private static double score(double logMass, double ratio, boolean below, double v) {
        return below
                ? Normal.quantileOfLog(logMass + Math.log(ratio + v))
                : -Normal.quantileOfLog(logMass + Math.log(ratio + (1 - v)));
    }

    /** The smallest y with F(y) ≥ Φ(z), or {@link Integer#MAX_VALUE} when no int is that large. */
    public int countAt(double z, double mean) {
        if (mean < SUMMED_MEAN && z < 4.5) {
            double u = Normal.cdf(z);
            double x = alpha * mean;
            double growth = mean / (1 + x);
            double mass = Elementary.exp(-mean * LogRatio.value(x));
            double cdf = mass;
            for (int y = 0; y < MOST_SUMMED; y++) {
                if (cdf >= u) {
                    return y;
                }
                mass *= (1 + alpha * y) / (y + 1) * growth;
                cdf += mass;
            }
        }
        return search(z, mean);
    }

    /** Newton's method on the latent scale inside a bracket, from the Wilson–Hilferty approximation. */
    private int search(double z, double mean) {
        double spread = (alpha + 1 / mean) / 9;
        double root = Math.max(0, 1 - spread + z * Math.sqrt(spread));
        double guess = mean * root * root * root;
        int low = 0;
        int high = Integer.MAX_VALUE;
        for (int step = 0; low < high; step++) {
            int y = step < 12 && !Double.isNaN(guess)
                    ? (int) Math.max(low, Math.min(high - 1, guess))
                    : low + (high - low) / 2;
            double logMass = logMass(y, mean);
            boolean below = fromBelow(y, mean);
            double ratio = tailRatio(y, mean, alpha, below);
            double upper = score(logMass, ratio, below, 1);
            double lower = y == 0 ? Double.NEGATIVE_INFINITY : score(logMass, ratio, below, 0);
            if (!(z <= upper)) {
                low = y + 1;
            } else if (z <= lower) {
                high = y - 1;
            } else {
                return y;
            }
            guess = y + (z - lower) / (upper - lower);
        }
        return low;
    }
}

package org.countwise.statistics.simulate;

import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.countwise.statistics.math.Normal;

/**
 * The size of a two-arm trial whose counts are analysed by negative binomial regression, when those who leave do so at random. With nobody
 * leaving it is the second formula of Zhu and Lakkis (2014).
 *
 * @param rate the reference arm's, for one unit of exposure
 * @param dispersion k in the variance μ + kμ²
 * @param dropout the share who leave by the end, at a constant hazard
 * @param allocation the active arm's size over the reference arm's
 * @param alpha two-sided
 */
public record SampleSize(
        double rate,
        double rateRatio,
        double dispersion,
        double exposure,
        double dropout,
        double allocation,
        double nullValue,
        double alpha) {

    /** Without this, 1.1 × 100 would be rounded up to 111. */
    private static final double ROUNDING = 1e-9;

    /** The reference arm's size, which is a whole number and may be very large. */
    public double reference(double power) {
        double z = Normal.quantile(1 - alpha / 2) + Normal.quantile(power);
        return Math.ceil(z * z * variance(1, allocation) / Math.pow(Math.log(rateRatio / nullValue), 2) - ROUNDING);
    }

    public double active(double reference) {
        return Math.ceil(allocation * reference - ROUNDING);
    }

    /** The chance of a significant result on the side of the true ratio. */
    public double power(double reference, double active) {
        return Normal.cdf(Math.abs(Math.log(rateRatio / nullValue)) / Math.sqrt(variance(reference, active))
                - Normal.quantile(1 - alpha / 2));
    }

    private double variance(double reference, double active) {
        return 1 / (reference * information(rate)) + 1 / (active * information(rate * rateRatio));
    }

    /**
     * The mean of μ / (1 + kμ) over an arm's participants, where μ is the count that each is expected to have in their follow-up. That is the
     * integral, over u from 0 to its value at full follow-up, of the share who are still followed when it reaches u.
     */
    private double information(double armRate) {
        double full = armRate * exposure;
        double most = full / (1 + dispersion * full);
        return dropout == 0
                ? most
                : new IterativeLegendreGaussIntegrator(16, 1e-10, 0)
                        .integrate(
                                Integer.MAX_VALUE,
                                u -> Math.pow(1 - dropout, u / (1 - dispersion * u) / full),
                                0,
                                most);
    }
}

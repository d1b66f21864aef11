package org.countwise.statistics.impute;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.TruncatedNormal;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.work.NotConvergedException;

/**
 * A period of which only the share f was recorded, with y events. N is the count that the whole period would have had, so y is binomial (N, f).
 * With one visit and omega 0 or 1, completing it is the method of Keene, Roger, Hartley and Kenward (2014).
 */
public final class CutShortPeriod implements RectangleSampler.Weighted {
    /** Values of N are left out from where their log likelihood has fallen by this much, or their latent score has risen by the next. */
    private static final double FALL = 35;

    private static final double RISE = 10;
    private static final int MOST_VALUES = 1 << 22;

    private final int recorded;
    private final double share;
    private final CellLaw whole;
    private final double dispersion;
    /** N = y + k has the latent interval from {@code ends[k]} to {@code ends[k + 1]}, and the likelihood {@code weights[k]}. */
    private final double[] ends;

    private final double[] weights;

    /** {@code whole} is the negative binomial law of N. */
    public CutShortPeriod(int recorded, double share, CellLaw whole, double dispersion) {
        this.recorded = recorded;
        this.share = share;
        this.whole = whole;
        this.dispersion = dispersion;
        double floor = whole.score(recorded, 0);
        DoubleStream.Builder limits = DoubleStream.builder().add(floor);
        DoubleStream.Builder logWeights = DoubleStream.builder();
        double logWeight = 0;
        double greatest = 0;
        double limit = floor;
        for (int k = 0; logWeight > greatest - FALL && limit < Math.max(0, floor) + RISE; k++) {
            if (k == MOST_VALUES) {
                throw new NotConvergedException(
                        "A period that was cut short would have had millions of events. Check its exposure and plannedExposure, or set data.minimumExposure.");
            }
            limit = whole.score(recorded + k, 1);
            limits.add(limit);
            logWeights.add(logWeight);
            greatest = Math.max(greatest, logWeight);
            logWeight += Math.log((1 - share) * (recorded + k + 1) / (k + 1));
        }
        double top = greatest;
        ends = limits.build().toArray();
        weights = logWeights.build().map(log -> Math.exp(log - top)).toArray();
    }

    public double lower() {
        return ends[0];
    }

    public double upper() {
        return ends[ends.length - 1];
    }

    @Override
    public double quantile(double mean, double sd, double u) {
        double[] cumulative = new double[ends.length];
        for (int k = 0; k < weights.length; k++) {
            cumulative[k + 1] = cumulative[k]
                    + weights[k] * TruncatedNormal.probability((ends[k] - mean) / sd, (ends[k + 1] - mean) / sd);
        }
        double wanted = u * cumulative[weights.length];
        if (!(wanted > 0)) {
            return Math.max(lower(), Math.min(upper(), mean));
        }
        int k = 0;
        while (cumulative[k + 1] < wanted) {
            k++;
        }
        return mean
                + sd
                        * TruncatedNormal.quantile(
                                (ends[k] - mean) / sd,
                                (ends[k + 1] - mean) / sd,
                                (wanted - cumulative[k]) / (cumulative[k + 1] - cumulative[k]));
    }

    /**
     * The period's count, given N's latent score, when the rest of it has k times the rate. Below 1, each of the N − y later events is kept with the chance k. Above 1, more are
     * added, at the rate that N says the participant has. The count rises with k and with the uniform {@code u}.
     */
    public int complete(double score, double k, double u) {
        int found = Arrays.binarySearch(ends, score);
        int rest = Math.max(0, Math.min(weights.length - 1, found >= 0 ? found - 1 : -found - 2));
        if (k <= 1) {
            return recorded
                    + (rest == 0 || k == 1
                            ? rest
                            : new BinomialDistribution(null, rest, k).inverseCumulativeProbability(u));
        }
        double mean = whole.location();
        double size = 1 / dispersion + recorded + rest;
        long more = new NegativeBinomial(1 / size)
                .countAt(Normal.quantile(u), (k - 1) * mean * (1 - share) * size / (1 / dispersion + mean));
        return (int) Math.min(Integer.MAX_VALUE, more + recorded + rest);
    }
}

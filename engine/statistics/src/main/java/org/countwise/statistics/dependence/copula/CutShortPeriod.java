package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.TruncatedNormal;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.work.NotConvergedException;

/**
 * A period of which only the share f was recorded, with y events. N is the count that the whole period would have had, so y is binomial (N, f).
 * With one visit and omega 0 or 1, completing it is the method of Keene, Roger, Hartley and Kenward (2014).
 */
final class CutShortPeriod {
    /** Larger values of N are left out once the log likelihood has fallen by FALL, or the latent score has risen by RISE. */
    private static final double FALL = 35;

    private static final double RISE = 10;
    private static final int MOST_VALUES = 1 << 22;

    private final int recorded;
    private final double share;
    private final CellLaw whole;

    /** N = y + k has the latent interval from {@code ends[k]} to {@code ends[k + 1]}, and the likelihood {@code weights[k]}. */
    private final double[] ends;

    private final double[] weights;

    /** {@code whole} is the negative binomial law of N. */
    CutShortPeriod(PartialCount partial, CellLaw whole) {
        recorded = partial.count();
        share = partial.share();
        this.whole = whole;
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

    double lower() {
        return ends[0];
    }

    double upper() {
        return ends[ends.length - 1];
    }

    /** The quantile u of N's latent score given the recorded count, when its law is otherwise normal with this mean and SD. It rises with the mean and with u. */
    double quantile(double mean, double sd, double u) {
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
     * The period's count, given N's latent score and the law of the rest of the period, whose rate is k times N's. For k below 1, each of the
     * N − y later events is kept with probability k. For k above 1, more events are added, at the rate that N implies for this participant. The
     * count rises with k and with the uniform number u.
     */
    int complete(double score, CellLaw assumed, double u) {
        double k = assumed.location() / whole.location();
        int found = Arrays.binarySearch(ends, score);
        int rest = Math.max(0, Math.min(weights.length - 1, found >= 0 ? found - 1 : -found - 2));
        if (k <= 1) {
            return recorded
                    + (rest == 0 || k == 1
                            ? rest
                            : new BinomialDistribution(null, rest, k).inverseCumulativeProbability(u));
        }
        double mean = whole.location();
        double dispersion = whole.dispersion();
        double size = 1 / dispersion + recorded + rest;
        long more = new NegativeBinomial(1 / size)
                .countAt(Normal.quantile(u), (k - 1) * mean * (1 - share) * size / (1 / dispersion + mean));
        return (int) Math.min(Integer.MAX_VALUE, more + recorded + rest);
    }
}

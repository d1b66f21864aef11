package org.countwise.statistics.dependence.copula;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.work.NotConvergedException;

/**
 * A period of which only the share f was recorded, with y events. N is the count that the whole period would have had, so y is binomial (N, f).
 * With one visit and omega 0 or 1, completing it is the method of Keene, Roger, Hartley and Kenward (2014).
 *
 * @param whole the negative binomial law of N
 */
record CutShortPeriod(PartialCount recorded, CellLaw whole) {
    private static final int MOST_EVENTS = 1 << 22;

    static int checked(int rest) {
        if (rest >= MOST_EVENTS) {
            throw new NotConvergedException(
                    "A period that was cut short would have had millions of events. Check its exposure and plannedExposure, or set data.minimumExposure.");
        }
        return rest;
    }

    /** The quantile u of N − y, for a participant who has no other count. */
    int restAlone(double u) {
        return checked(further(recorded.count(), recorded.share(), 1, u));
    }

    /** The quantile u of the events in the rest of the period at k times its rate, given so many in this share of a period. */
    private int further(double events, double share, double k, double u) {
        double size = 1 / whole.dispersion();
        double mean =
                k * whole.location() * (1 - recorded.share()) * (size + events) / (size + share * whole.location());
        return mean > 0 ? new NegativeBinomial(1 / (size + events)).countAt(Normal.quantile(u), mean) : 0;
    }

    /**
     * The period's count, given N − y and the law of the rest of the period, whose rate is k times N's. For k below 1, each of the
     * N − y later events is kept with probability k. For k above 1, more events are added, at the rate that N implies for this participant. The
     * count rises with k and with the uniform number u.
     */
    int complete(int rest, CellLaw assumed, double u) {
        double k = assumed.location() / whole.location();
        long later = rest;
        if (k > 1) {
            later += further((double) recorded.count() + rest, 1, k - 1, u);
        } else if (k < 1 && rest > 0) {
            later = new BinomialDistribution(null, rest, k).inverseCumulativeProbability(u);
        }
        return (int) Math.min(Integer.MAX_VALUE, recorded.count() + later);
    }
}

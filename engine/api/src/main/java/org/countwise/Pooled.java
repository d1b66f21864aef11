package org.countwise;

import java.util.List;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.pool.RubinRules;
import org.countwise.statistics.work.NotConvergedException;

/** Your own analyses, pooled by Rubin's rules. Everything is on the scale of their estimates. */
public final class Pooled {
    private final PooledEstimate inner;
    private final int lost;

    private Pooled(PooledEstimate inner, int lost) {
        this.inner = inner;
        this.lost = lost;
    }

    static Pooled of(List<Analysis> analyses, RubinRules rules) {
        EstimateKey key = new EstimateKey("own", "", "", "", "");
        long lost = analyses.stream().filter(own -> Double.isNaN(own.estimate)).count();
        PooledEstimate pooled = analyses.isEmpty()
                ? null
                : rules.pool(
                        analyses.stream()
                                .map(own -> new Estimate(key, own.estimate, own.variance))
                                .toList(),
                        Hypothesis.noEffect(Scale.IDENTITY));
        if (pooled == null || !pooled.hasLimits()) {
            throw new NotConvergedException(lost + " of the " + analyses.size()
                    + " analyses failed. At most 5% may, and Rubin's rules need two that did not.");
        }
        return new Pooled(pooled, (int) lost);
    }

    /** The mean of the estimates. */
    public double estimate() {
        return inner.estimate();
    }

    /** The square root of Rubin's total variance. */
    public double standardError() {
        return inner.se();
    }

    /** Infinite when the estimates do not vary. */
    public double degreesOfFreedom() {
        return inner.df();
    }

    /** The lower confidence limit. */
    public double lower() {
        return inner.interval().lower();
    }

    /** The upper confidence limit. */
    public double upper() {
        return inner.interval().upper();
    }

    /** Two-sided, against an estimate of 0. */
    public double pValue() {
        return inner.pValue();
    }

    /** The fraction of missing information. */
    public double missingInformation() {
        return inner.spread().fmi();
    }

    /** The estimate's Monte Carlo standard error. */
    public double monteCarloError() {
        return inner.spread().mcse();
    }

    /** How many analyses were pooled. */
    public int imputations() {
        return inner.spread().imputations();
    }

    /** How many failed, and were left out. */
    public int lost() {
        return lost;
    }

    @Override
    public String toString() {
        return Numbers.brief(estimate()) + " (" + Numbers.brief(lower()) + " to " + Numbers.brief(upper()) + "), p "
                + Numbers.pValue(pValue());
    }
}

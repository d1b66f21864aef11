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

    /** Returns the mean of the estimates. */
    public double estimate() {
        return inner.estimate();
    }

    /** Returns the square root of Rubin's total variance. */
    public double standardError() {
        return inner.se();
    }

    /** Returns the degrees of freedom. Rubin's are infinite when the estimates do not vary between imputations. */
    public double degreesOfFreedom() {
        return inner.df();
    }

    /** Returns the lower confidence limit. */
    public double lower() {
        return inner.interval().lower();
    }

    /** Returns the upper confidence limit. */
    public double upper() {
        return inner.interval().upper();
    }

    /** Returns the two-sided p-value against a true value of 0. */
    public double pValue() {
        return inner.pValue();
    }

    /** Returns the fraction of missing information. */
    public double missingInformation() {
        return inner.spread().fmi();
    }

    /** Returns the estimate's Monte Carlo standard error. */
    public double monteCarloError() {
        return inner.spread().mcse();
    }

    /** Returns the number of analyses that were pooled. */
    public int imputations() {
        return inner.spread().imputations();
    }

    /** Returns the number of analyses that failed and were left out. */
    public int lost() {
        return lost;
    }

    @Override
    public String toString() {
        return Numbers.brief(estimate()) + " (" + Numbers.brief(lower()) + " to " + Numbers.brief(upper()) + "), p "
                + Numbers.pValue(pValue());
    }
}

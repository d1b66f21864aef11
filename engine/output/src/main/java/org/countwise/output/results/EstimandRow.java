package org.countwise.output.results;

import static java.util.Objects.requireNonNull;

import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code estimands.csv}: one contrast under one rule and one variance method, with the two arms' own values.
 *
 * @param method null for the observed counts
 * @param postHoc whether the rule or the estimand was added after the fit
 */
public record EstimandRow(
        Estimand estimand,
        RuleId rule,
        PoolingSpec.@Nullable Variance method,
        boolean postHoc,
        PooledEstimate pooled,
        Interval armValue,
        Interval versusValue) {
    public EstimateKey key() {
        return pooled.key();
    }

    public String versus() {
        return requireNonNull(key().versus());
    }

    public boolean observed() {
        return method == null;
    }

    /** As the files spell it. */
    public String methodKey() {
        return method == null ? "model" : method.key();
    }
}

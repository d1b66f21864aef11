package org.countwise.shared.result;

import java.util.List;
import java.util.Set;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.jspecify.annotations.Nullable;

/**
 * One scenario's estimates, pooled over its imputations.
 *
 * @param arms each arm's own values; empty for a grid point and in the bootstrap
 * @param imputedRates the mean over imputations of {@link Analysis#imputedRates}
 * @param failure why the rule has failed, if it has
 */
public record PooledResult(
        RuleId rule,
        List<PooledEstimate> contrasts,
        List<ArmValue> arms,
        double[] imputedRates,
        @Nullable String failure,
        List<InteractionTest> interactions) {

    public PooledResult(
            RuleId rule,
            List<PooledEstimate> contrasts,
            List<ArmValue> arms,
            double[] imputedRates,
            @Nullable String failure) {
        this(rule, contrasts, arms, imputedRates, failure, List.of());
    }
    /** A result that has contrasts and nothing else. */
    public PooledResult(RuleId rule, List<PooledEstimate> contrasts) {
        this(rule, contrasts, List.of(), new double[0], null);
    }

    public List<PooledEstimate> contrasts(Estimand estimand) {
        return contrasts.stream().filter(found -> found.key().isOf(estimand)).toList();
    }

    /** Returns a copy that has only the estimands with these names. */
    public PooledResult keeping(Set<String> estimands) {
        return new PooledResult(
                rule,
                contrasts.stream()
                        .filter(found -> estimands.contains(found.key().estimand()))
                        .toList(),
                arms.stream()
                        .filter(found -> estimands.contains(found.key().estimand()))
                        .toList(),
                imputedRates,
                failure,
                interactions.stream()
                        .filter(found -> estimands.contains(found.estimand()))
                        .toList());
    }
}

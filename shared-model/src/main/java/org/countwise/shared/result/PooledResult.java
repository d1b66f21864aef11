package org.countwise.shared.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.countwise.shared.plan.RuleId;
import org.jspecify.annotations.Nullable;

/**
 * One scenario's pooled result.
 *
 * @param byVisit null when the analysis model's estimates were not asked for
 * @param contrasts the estimands'
 * @param arms the estimands' values in each arm; none for a grid point or the bootstrap
 * @param failure why the rule has failed, if it has
 */
public record PooledResult(
        RuleId rule,
        @Nullable ByVisit byVisit,
        List<PooledEstimate> contrasts,
        List<ArmValue> arms,
        @Nullable String failure) {
    /**
     * The analysis model's estimates. There are none when too many analyses are lost.
     *
     * @param lost how many analyses did not converge
     * @param rates none for a grid point
     * @param imputedRates the mean over imputations of {@link Analysis#imputedRates}
     */
    public record ByVisit(
            int lost, List<PooledEstimate> ratios, List<ArmValue> rates, double @Nullable [] imputedRates) {}

    public List<PooledEstimate> ratios() {
        return byVisit == null ? List.of() : byVisit.ratios;
    }

    public List<ArmValue> rates() {
        return byVisit == null ? List.of() : byVisit.rates;
    }

    public int lost() {
        return byVisit == null ? 0 : byVisit.lost;
    }

    public double @Nullable [] imputedRates() {
        return byVisit == null ? null : byVisit.imputedRates;
    }

    /** Each rate ratio by visit, in the order in which they first appear, with its estimate in each summary that has it. */
    public static Map<EstimateKey, Map<RuleId, PooledEstimate>> byKey(List<PooledResult> summaries) {
        Map<EstimateKey, Map<RuleId, PooledEstimate>> byKey = new LinkedHashMap<>();
        for (PooledResult summary : summaries) {
            summary.ratios()
                    .forEach(ratio -> byKey.computeIfAbsent(ratio.key(), key -> new LinkedHashMap<>())
                            .put(summary.rule, ratio));
        }
        return byKey;
    }

    /** Without the estimands that are no longer wanted. */
    public PooledResult keeping(Set<String> estimands) {
        return new PooledResult(
                rule,
                byVisit,
                contrasts.stream()
                        .filter(found -> estimands.contains(found.key().estimand()))
                        .toList(),
                arms.stream()
                        .filter(found -> estimands.contains(found.key().estimand()))
                        .toList(),
                failure);
    }
}

package org.countwise.shared.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.RuleId;
import org.jspecify.annotations.Nullable;

/**
 * One rule's pooled result.
 *
 * @param lost how many analyses did not converge
 * @param failure why the rule has no estimates, if it has none
 * @param arms none for a grid point
 * @param imputedRates the mean over imputations of {@link Analysis#imputedRates}
 */
public record Summary(
        RuleId rule,
        int lost,
        @Nullable String failure,
        List<PooledEstimate> contrasts,
        List<ArmValue> arms,
        double @Nullable [] imputedRates) {
    public static Summary failed(RuleId rule, int lost, String failure) {
        return new Summary(rule, lost, failure, List.of(), List.of(), null);
    }

    /** Each contrast, in the order in which they first appear, with its estimate in each summary that has it. */
    public static Map<EstimateKey, Map<RuleId, PooledEstimate>> byKey(List<Summary> summaries) {
        Map<EstimateKey, Map<RuleId, PooledEstimate>> byKey = new LinkedHashMap<>();
        for (Summary summary : summaries) {
            summary.contrasts.forEach(contrast -> byKey.computeIfAbsent(contrast.key(), key -> new LinkedHashMap<>())
                    .put(summary.rule, contrast));
        }
        return byKey;
    }
}

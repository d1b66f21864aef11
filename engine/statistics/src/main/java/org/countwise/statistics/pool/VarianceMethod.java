package org.countwise.statistics.pool;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;

/** How an estimate under a rule gets its variance, its interval and its p-value. */
public interface VarianceMethod {
    /** What has been pooled so far. */
    interface Evidence {
        /** By Rubin's rules, over the trial's own imputations. */
        Optional<PooledEstimate> imputed(RuleId rule, EstimateKey key);

        /** By the bootstrap's rules, over its samples. */
        Optional<PooledEstimate> resampled(RuleId rule, EstimateKey key);

        static Evidence of(Collection<PooledResult> summaries) {
            Map<List<Object>, PooledEstimate> all = new HashMap<>();
            summaries.forEach(summary -> summary.contrasts()
                    .forEach(contrast -> all.put(
                            List.of(
                                    summary.rule() instanceof RuleId.Resampled,
                                    summary.rule().base(),
                                    contrast.key()),
                            contrast)));
            return new Evidence() {
                @Override
                public Optional<PooledEstimate> imputed(RuleId rule, EstimateKey key) {
                    return Optional.ofNullable(all.get(List.of(false, rule, key)));
                }

                @Override
                public Optional<PooledEstimate> resampled(RuleId rule, EstimateKey key) {
                    return Optional.ofNullable(all.get(List.of(true, rule, key)));
                }
            };
        }
    }

    /** Empty until all that it needs has been pooled. */
    Optional<PooledEstimate> estimate(RuleId rule, EstimateKey key, Evidence evidence);

    static VarianceMethod of(PoolingSpec.Variance method, double confidence) {
        return switch (method) {
            case RUBIN -> (rule, key, evidence) -> evidence.imputed(rule, key);
            case ANCHORED -> new AnchoredVariance(confidence);
            case BOOTSTRAP -> (rule, key, evidence) -> evidence.resampled(rule, key);
        };
    }
}

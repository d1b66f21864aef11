package org.countwise.statistics.pool;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;

/**
 * The information-anchored variance of Cro, Carpenter and Kenward (2019): W(rule) × T(0) / W(0), where W is the mean within
 * variance, T Rubin's total, and 0 the rule omega 0 on the same draws. The estimate is Rubin's, the df is rule 0's, and the test is always Wald's.
 */
record AnchoredVariance(double confidence) implements VarianceMethod {
    @Override
    public Optional<PooledEstimate> estimate(RuleId rule, EstimateKey key, Evidence evidence) {
        return evidence.imputed(rule, key)
                .flatMap(own -> evidence.imputed(RuleId.anchor(), key).map(anchor -> tie(own, anchor)));
    }

    private PooledEstimate tie(PooledEstimate own, PooledEstimate anchor) {
        PooledEstimate.Spread spread = own.spread();
        if (!own.hasVariance()) {
            return PooledEstimate.withoutVariance(
                    own.key(), own.hypothesis(), own.estimate(), spread.imputations(), requireNonNull(own.loss()));
        }
        if (!anchor.hasVariance()) {
            PooledEstimate.Loss loss = requireNonNull(anchor.loss());
            return PooledEstimate.withoutVariance(
                    own.key(),
                    own.hypothesis(),
                    own.estimate(),
                    spread.imputations(),
                    new PooledEstimate.Loss(loss.lost(), loss.total(), loss.reason() + " under omega 0"));
        }
        PooledEstimate.Spread zero = anchor.spread();
        double se = anchor.se() * Math.sqrt(spread.withinVariance() / zero.withinVariance());
        // The error of the inflation is that of rule 0's between variance.
        double relativeError = (1 + 1.0 / zero.imputations())
                * zero.betweenVariance()
                / (anchor.se() * anchor.se())
                / Math.sqrt(2.0 * (zero.imputations() - 1));
        return StudentT.infer(
                        own.key(),
                        own.hypothesis(),
                        own.estimate(),
                        se,
                        anchor.df(),
                        confidence,
                        t -> new PooledEstimate.Spread(
                                spread.imputations(),
                                spread.withinVariance(),
                                spread.betweenVariance(),
                                zero.fmi(),
                                spread.mcse(),
                                Math.hypot(spread.mcse(), t * se * relativeError)))
                .with(own.loss());
    }
}

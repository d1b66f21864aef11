package org.countwise.shared.event;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.result.ArmValue;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.result.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * One rule's {@link PooledResult}.
 *
 * @param point where on a tipping grid the rule lies, if it does
 * @param estimands by Rubin's rules or, for a rule in the bootstrap's samples, by the bootstrap's; null when there are none
 * @param postHoc true when it was asked for after the fit, and otherwise null
 * @param computedBy see {@link Provenance}; null for 1.0.0, and in replies
 */
public record RubinSummary(
        String analysisId,
        int revision,
        String rule,
        Grid.@Nullable Point point,
        int lost,
        @Nullable String failure,
        List<Effect> estimates,
        List<Rate> rates,
        double @Nullable [] imputedRates,
        @Nullable List<PooledEstimate> estimands,
        @Nullable List<ArmValue> estimandArms,
        @Nullable Boolean postHoc,
        @Nullable Map<String, SortedSet<String>> computedBy)
        implements Event {

    /**
     * A row of {@code estimates.csv}.
     *
     * @param df null when infinite
     */
    public record Effect(
            String arm,
            String visit,
            double estimate,
            double se,
            @Nullable Double df,
            double rateRatio,
            double rateRatioLower,
            double rateRatioUpper,
            double pValue,
            double withinVariance,
            double betweenVariance,
            double fmi,
            double mcse,
            int imputations,
            double limitMcse) {
        private static Effect of(PooledEstimate e) {
            Interval ratio = e.interval();
            PooledEstimate.Spread spread = e.spread();
            return new Effect(
                    e.key().arm(),
                    e.key().visitLabel(),
                    e.estimate(),
                    e.se(),
                    Double.isInfinite(e.df()) ? null : e.df(),
                    ratio.value(),
                    ratio.lower(),
                    ratio.upper(),
                    e.pValue(),
                    spread.withinVariance(),
                    spread.betweenVariance(),
                    spread.fmi(),
                    spread.mcse(),
                    spread.imputations(),
                    spread.limitMcse());
        }

        private PooledEstimate against(String reference) {
            return new PooledEstimate(
                    EstimateKey.rateRatio(arm, reference, visit),
                    Hypothesis.noEffect(Scale.LOG),
                    estimate,
                    se,
                    requireNonNullElse(df, Double.POSITIVE_INFINITY),
                    new Interval(rateRatio, rateRatioLower, rateRatioUpper),
                    pValue,
                    new PooledEstimate.Spread(imputations, withinVariance, betweenVariance, fmi, mcse, limitMcse),
                    null);
        }
    }

    /** A row of {@code rates.csv}. */
    public record Rate(String arm, String visit, double rate, double lower, double upper) {
        private static Rate of(ArmValue value) {
            Interval rate = value.interval();
            return new Rate(value.key().arm(), value.key().visitLabel(), rate.value(), rate.lower(), rate.upper());
        }

        private ArmValue value() {
            return new ArmValue(EstimateKey.rate(arm, visit), new Interval(rate, lower, upper));
        }
    }

    public static RubinSummary of(
            String analysisId,
            int revision,
            Grid.@Nullable Point point,
            PooledResult summary,
            @Nullable Map<String, SortedSet<String>> computedBy) {
        return new RubinSummary(
                analysisId,
                revision,
                summary.rule().text(),
                point,
                summary.lost(),
                summary.failure(),
                summary.ratios().stream().map(Effect::of).toList(),
                summary.rates().stream().map(Rate::of).toList(),
                summary.imputedRates(),
                summary.contrasts().isEmpty() ? null : summary.contrasts(),
                summary.arms().isEmpty() ? null : summary.arms(),
                revision > 1 ? Boolean.TRUE : null,
                computedBy);
    }

    /** The event leaves unsaid which arm is the reference. */
    public PooledResult summary(String reference) {
        PooledResult.ByVisit byVisit = estimates.isEmpty() && lost == 0
                ? null
                : new PooledResult.ByVisit(
                        lost,
                        estimates.stream()
                                .map(effect -> effect.against(reference))
                                .toList(),
                        rates.stream().map(Rate::value).toList(),
                        imputedRates);
        return new PooledResult(
                RuleId.parse(rule),
                byVisit,
                requireNonNullElse(estimands, List.of()),
                requireNonNullElse(estimandArms, List.of()),
                failure);
    }

    @Override
    public String part() {
        return rule;
    }
}

package org.countwise.shared.event;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.ArmValue;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.Scale;
import org.countwise.shared.result.Summary;
import org.jspecify.annotations.Nullable;

/**
 * One rule's {@link Summary}.
 *
 * @param point where on a tipping grid the rule lies, if it does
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
        double @Nullable [] imputedRates)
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
                    Scale.LOG,
                    estimate,
                    se,
                    requireNonNullElse(df, Double.POSITIVE_INFINITY),
                    new Interval(rateRatio, rateRatioLower, rateRatioUpper),
                    pValue,
                    new PooledEstimate.Spread(imputations, withinVariance, betweenVariance, fmi, mcse, limitMcse));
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

    public static RubinSummary of(String analysisId, int revision, Grid.@Nullable Point point, Summary summary) {
        return new RubinSummary(
                analysisId,
                revision,
                summary.rule().text(),
                point,
                summary.lost(),
                summary.failure(),
                summary.contrasts().stream().map(Effect::of).toList(),
                summary.arms().stream().map(Rate::of).toList(),
                summary.imputedRates());
    }

    /** The event leaves unsaid which arm is the reference. */
    public Summary summary(String reference) {
        return new Summary(
                RuleId.parse(rule),
                lost,
                failure,
                estimates.stream().map(effect -> effect.against(reference)).toList(),
                rates.stream().map(Rate::value).toList(),
                imputedRates);
    }

    @Override
    public String part() {
        return rule;
    }
}

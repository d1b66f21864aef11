package org.countwise.shared.event;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.result.ArmValue;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.InteractionTest;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Default;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * The event that publishes one rule's {@link PooledResult}.
 *
 * @param point where on a tipping grid the rule lies, if it does
 * @param lost how many of the analyses by visit did not converge
 * @param estimates the rate ratios by visit, and {@code rates} the rates
 * @param estimands all other contrasts, pooled by Rubin's rules, or by the bootstrap's formula for a rule in the bootstrap
 * @param postHoc true when it was asked for after the fit
 * @param computedBy see {@link Provenance}; empty in replies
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
        @Default("[]") double[] imputedRates,
        @Default("[]") List<PooledEstimate> estimands,
        @Default("[]") List<ArmValue> estimandArms,
        @Default("[]") List<InteractionTest> interactions,
        @Default("false") boolean postHoc,
        @Default("{}") Map<String, SortedSet<String>> computedBy)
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
                    e.key().visit(),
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

        private PooledEstimate against(String reference, int lost) {
            return new PooledEstimate(
                    ByVisit.ratioKey(arm, reference, visit),
                    Hypothesis.noEffect(Scale.LOG),
                    estimate,
                    se,
                    requireNonNullElse(df, Double.POSITIVE_INFINITY),
                    new Interval(rateRatio, rateRatioLower, rateRatioUpper),
                    pValue,
                    new PooledEstimate.Spread(imputations, withinVariance, betweenVariance, fmi, mcse, limitMcse),
                    lost == 0 ? null : new PooledEstimate.Loss(lost, lost + imputations, Estimate.NOT_CONVERGED));
        }
    }

    /** A row of {@code rates.csv}. */
    public record Rate(String arm, String visit, double rate, double lower, double upper) {
        private static Rate of(ArmValue value) {
            Interval rate = value.interval();
            return new Rate(value.key().arm(), value.key().visit(), rate.value(), rate.lower(), rate.upper());
        }

        private ArmValue value() {
            return new ArmValue(ByVisit.rateKey(arm, visit), new Interval(rate, lower, upper));
        }
    }

    public static RubinSummary of(
            String analysisId,
            int revision,
            Grid.@Nullable Point point,
            PooledResult summary,
            Map<String, SortedSet<String>> computedBy) {
        return new RubinSummary(
                analysisId,
                revision,
                summary.rule().text(),
                point,
                ByVisit.lost(summary),
                summary.failure(),
                ByVisit.ratios(summary).stream().map(Effect::of).toList(),
                ByVisit.rates(summary).stream().map(Rate::of).toList(),
                summary.imputedRates(),
                summary.contrasts().stream()
                        .filter(found -> !found.key().isOf(Estimand.BY_VISIT))
                        .toList(),
                summary.arms().stream()
                        .filter(found -> !found.key().isOf(Estimand.BY_VISIT))
                        .toList(),
                summary.interactions(),
                revision > 1,
                computedBy);
    }

    /** Converts the event back to a pooled result. The trial supplies the parts of the keys that the event omits. */
    public PooledResult result(Trial trial) {
        Stream<PooledEstimate> ratios = estimates.isEmpty() && lost > 0
                ? ByVisit.ratioKeys(trial).stream()
                        .map(key -> PooledEstimate.withoutVariance(
                                key,
                                Hypothesis.noEffect(Scale.LOG),
                                Double.NaN,
                                0,
                                new PooledEstimate.Loss(lost, lost, Estimate.NOT_CONVERGED)))
                : estimates.stream().map(effect -> effect.against(trial.arms().get(0), lost));
        return new PooledResult(
                RuleId.parse(rule),
                Stream.concat(ratios, estimands.stream()).toList(),
                Stream.concat(rates.stream().map(Rate::value), estimandArms.stream())
                        .toList(),
                imputedRates,
                failure,
                interactions);
    }

    @Override
    public String part() {
        return rule;
    }

    @Override
    public String identity() {
        return Event.inRevision(this);
    }
}

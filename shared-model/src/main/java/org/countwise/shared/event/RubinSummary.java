package org.countwise.shared.event;

import java.util.List;
import org.countwise.shared.plan.Grid;
import org.jspecify.annotations.Nullable;

/**
 * One rule's pooled result.
 *
 * @param point where on a tipping grid the rule lies, if it does
 * @param lost how many analyses did not converge
 * @param failure why the rule has no estimates, if it has none
 * @param imputedRates the mean over imputations of {@link AnalysisResult#imputedRates}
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
     * @param limitMcse the Monte Carlo error of the log of the limit that lies nearer to no effect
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
        public boolean significant() {
            return rateRatioUpper < 1 || rateRatioLower > 1;
        }
    }

    /** A row of {@code rates.csv}. */
    public record Rate(String arm, String visit, double rate, double lower, double upper) {}

    @Override
    public String part() {
        return rule;
    }
}

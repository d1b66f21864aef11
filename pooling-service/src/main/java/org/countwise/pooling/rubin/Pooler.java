package org.countwise.pooling.rubin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.Estimates;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** Turns one rule's analyses of one trial into its Rubin summary. */
public final class Pooler {
    /** A rule fails when more than one analysis in this many is lost. */
    private static final int ONE_IN = 20;

    private final String analysisId;
    private final Trial trial;
    private final RubinRules rules;

    public Pooler(String analysisId, Trial trial, PoolingSpec spec) {
        this.analysisId = analysisId;
        this.trial = trial;
        rules = RubinRules.of(spec, trial);
    }

    /** Why a rule that lost so many analyses has no result, if it has none. */
    public static Optional<String> failure(String rule, int lost, int total) {
        if ((long) lost * ONE_IN <= total && total - lost >= 2) {
            return Optional.empty();
        }
        return Optional.of(lost + " of the " + total + " analyses under rule " + Labels.quote(rule)
                + " did not converge; a rule may lose at most 5%, and needs two."
                + " Try analysis.model nb-gee, or fewer covariates.");
    }

    public static String lossWarning(String rule, int lost, int total) {
        return lost + " of the " + total + " analyses under rule " + rule
                + " did not converge, and are left out of the pooling.";
    }

    /** The analyses must be in the order of their imputations, so that the sums are the same on every route. */
    public RubinSummary pool(int revision, String rule, Grid.@Nullable Point point, List<AnalysisResult> analyses) {
        List<Estimates> converged = analyses.stream()
                .map(AnalysisResult::estimates)
                .filter(Objects::nonNull)
                .toList();
        int lost = analyses.size() - converged.size();
        Optional<String> failure = failure(rule, lost, analyses.size());
        if (failure.isPresent()) {
            return new RubinSummary(analysisId, revision, rule, point, lost, failure.get(), List.of(), List.of(), null);
        }
        return summary(revision, rule, point, lost, converged, point == null ? meanImputedRates(analyses) : null);
    }

    /** The analysis of the observed counts; null when it did not converge. */
    public RubinSummary observed(@Nullable Estimates estimates) {
        return estimates == null
                ? new RubinSummary(
                        analysisId,
                        1,
                        Rule.OBSERVED,
                        null,
                        1,
                        "The analysis of the observed counts did not converge, and is left out.",
                        List.of(),
                        List.of(),
                        null)
                : summary(1, Rule.OBSERVED, null, 0, List.of(estimates), null);
    }

    private RubinSummary summary(
            int revision,
            String rule,
            Grid.@Nullable Point point,
            int lost,
            List<Estimates> analyses,
            double @Nullable [] imputedRates) {
        List<RubinSummary.Effect> effects = new ArrayList<>();
        for (int k = 0; k < trial.effects(); k++) {
            effects.add(combine(
                    k + trial.visitCount(),
                    column(analyses, Estimates::logRateRatios, k),
                    column(analyses, Estimates::variances, k)));
        }
        List<RubinSummary.Rate> rates = new ArrayList<>();
        for (int k = 0; point == null && k < analyses.get(0).logRates().length; k++) {
            RubinSummary.Effect rate =
                    combine(k, column(analyses, Estimates::logRates, k), column(analyses, Estimates::rateVariances, k));
            rates.add(new RubinSummary.Rate(
                    rate.arm(), rate.visit(), rate.rateRatio(), rate.rateRatioLower(), rate.rateRatioUpper()));
        }
        return new RubinSummary(analysisId, revision, rule, point, lost, null, effects, rates, imputedRates);
    }

    private RubinSummary.Effect combine(int cell, double[] estimates, double[] variances) {
        String arm = trial.arms().get(cell / trial.visitCount());
        String visit = trial.visits().get(cell % trial.visitCount());
        return estimates.length == 1
                ? rules.single(arm, visit, estimates[0], variances[0])
                : rules.pool(arm, visit, estimates, variances);
    }

    private static double[] column(List<Estimates> analyses, Function<Estimates, double[]> part, int k) {
        double[] column = new double[analyses.size()];
        Arrays.setAll(column, m -> part.apply(analyses.get(m))[k]);
        return column;
    }

    private double[] meanImputedRates(List<AnalysisResult> analyses) {
        double[] mean = new double[trial.arms().size() * trial.visitCount()];
        for (AnalysisResult analysis : analyses) {
            double[] rates = analysis.imputedRates();
            for (int k = 0; rates != null && k < mean.length; k++) {
                mean[k] += rates[k] / analyses.size();
            }
        }
        return mean;
    }
}

package org.countwise.shared.event;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Analysis} of one completed dataset.
 *
 * @param estimates null when it did not converge, or is left to the user, or was not asked for
 * @param estimands null when none was asked for
 * @param imputedCounts the imputed cells' counts in cell order, when they are to be stored
 * @param failure why the dataset could not be made, which fails its rule
 * @param imputedBy the version that made the dataset, and {@code analysedBy} the one whose formulas analysed it; null for 1.0.0
 */
public record AnalysisResult(
        String analysisId,
        int revision,
        String rule,
        int imputation,
        @Nullable ByVisit estimates,
        @Nullable List<Estimate> estimands,
        double @Nullable [] imputedRates,
        int @Nullable [] imputedCounts,
        @Nullable String failure,
        @Nullable String imputedBy,
        @Nullable String analysedBy)
        implements Event {

    /** Log rate ratios in the order of {@link EstimateKey#rateRatios}, and log rates in that of {@link EstimateKey#rates}. */
    public record ByVisit(double[] logRateRatios, double[] variances, double[] logRates, double[] rateVariances) {}

    /** The answer to a dataset. */
    public static AnalysisResult of(CompletedDataset question, Analysis analysis) {
        Trial trial = question.trial();
        ByVisit estimates = null;
        if (analysis.converged()) {
            Map<EstimateKey, Estimate> byKey =
                    analysis.estimates().stream().collect(Collectors.toMap(Estimate::key, estimate -> estimate));
            List<Estimate> ratios =
                    EstimateKey.rateRatios(trial).stream().map(byKey::get).toList();
            List<Estimate> rates =
                    EstimateKey.rates(trial).stream().map(byKey::get).toList();
            estimates = new ByVisit(
                    column(ratios, Estimate::estimate),
                    column(ratios, Estimate::variance),
                    column(rates, Estimate::estimate),
                    column(rates, Estimate::variance));
        }
        return new AnalysisResult(
                question.analysisId(),
                question.revision(),
                question.rule(),
                question.imputation(),
                estimates,
                analysis.ofEstimands().isEmpty() ? null : analysis.ofEstimands(),
                analysis.imputedRates(),
                question.keepCounts() ? trial.imputedOf(question.counts()) : null,
                analysis.failure(),
                question.imputedBy(),
                question.questions() == null ? null : Product.VERSION);
    }

    private static double[] column(List<Estimate> estimates, ToDoubleFunction<Estimate> part) {
        return estimates.stream().mapToDouble(part).toArray();
    }

    /** The trial gives the estimates by visit their keys again, if they were asked for. */
    public Analysis analysis(Trial trial, boolean byVisit, Set<String> wantedEstimands) {
        List<Estimate> keyed = new ArrayList<>();
        List<EstimateKey> ratios = byVisit ? EstimateKey.rateRatios(trial) : List.of();
        for (int k = 0; k < ratios.size(); k++) {
            keyed.add(
                    estimates == null
                            ? Estimate.missing(ratios.get(k))
                            : new Estimate(ratios.get(k), estimates.logRateRatios[k], estimates.variances[k]));
        }
        List<EstimateKey> rates = byVisit ? EstimateKey.rates(trial) : List.of();
        for (int k = 0; k < rates.size(); k++) {
            keyed.add(
                    estimates == null
                            ? Estimate.missing(rates.get(k))
                            : new Estimate(rates.get(k), estimates.logRates[k], estimates.rateVariances[k]));
        }
        requireNonNullElse(estimands, List.<Estimate>of()).stream()
                .filter(estimate -> wantedEstimands.contains(estimate.key().estimand()))
                .forEach(keyed::add);
        return new Analysis(RuleId.parse(rule), imputation, keyed, imputedRates, failure);
    }

    @Override
    public String part() {
        return rule + "/" + imputation;
    }

    public AnalysisResult withoutCounts() {
        return new AnalysisResult(
                analysisId,
                revision,
                rule,
                imputation,
                estimates,
                estimands,
                imputedRates,
                null,
                failure,
                imputedBy,
                analysedBy);
    }

    @Override
    public boolean needsSecondVersion() {
        return failure != null;
    }
}

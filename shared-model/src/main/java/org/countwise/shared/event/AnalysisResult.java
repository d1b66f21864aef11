package org.countwise.shared.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interaction;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Analysis} of one completed dataset.
 *
 * @param estimates the estimates by visit; null when they did not converge, are left to the user, or were not asked for
 * @param estimands all other estimates
 * @param imputedCounts the imputed cells' counts in cell order; null unless they are to be stored
 * @param failure why the dataset could not be made, which fails its rule
 * @param imputedBy the version that made the dataset
 * @param analysedBy the version that analysed it
 */
public record AnalysisResult(
        String analysisId,
        int revision,
        String rule,
        int imputation,
        @Nullable VisitArrays estimates,
        @Default("[]") List<Estimate> estimands,
        @Default("[]") List<Interaction> interactions,
        @Default("[]") double[] imputedRates,
        int @Nullable [] imputedCounts,
        @Nullable String failure,
        String imputedBy,
        String analysedBy)
        implements Event {

    /** Log rate ratios in the order of {@link ByVisit#ratioKeys}, and log rates in that of {@link ByVisit#rateKeys}. */
    public record VisitArrays(double[] logRateRatios, double[] variances, double[] logRates, double[] rateVariances) {

        private static VisitArrays of(List<Estimate> estimates) {
            return new VisitArrays(
                    column(estimates, true, Estimate::estimate),
                    column(estimates, true, Estimate::variance),
                    column(estimates, false, Estimate::estimate),
                    column(estimates, false, Estimate::variance));
        }

        private static double[] column(List<Estimate> estimates, boolean contrasts, ToDoubleFunction<Estimate> part) {
            return estimates.stream()
                    .filter(found -> found.key().contrast() == contrasts)
                    .mapToDouble(part)
                    .toArray();
        }

        private Estimate at(int place, EstimateKey key) {
            int rate = place - logRateRatios.length;
            return rate < 0
                    ? new Estimate(key, logRateRatios[place], variances[place])
                    : new Estimate(key, logRates[rate], rateVariances[rate]);
        }
    }

    /** Creates the event that reports a dataset's analysis. */
    public static AnalysisResult of(CompletedDataset dataset, Analysis analysis) {
        List<Estimate> byVisit = analysis.estimates().stream()
                .filter(found -> found.key().isOf(Estimand.BY_VISIT) && found.exists())
                .toList();
        return new AnalysisResult(
                dataset.analysisId(),
                dataset.revision(),
                dataset.rule(),
                dataset.imputation(),
                byVisit.isEmpty() ? null : VisitArrays.of(byVisit),
                analysis.estimates().stream()
                        .filter(found -> !found.key().isOf(Estimand.BY_VISIT))
                        .toList(),
                analysis.interactions(),
                analysis.imputedRates(),
                dataset.keepCounts() ? dataset.trial().imputedOf(dataset.counts()) : null,
                analysis.failure(),
                dataset.imputedBy(),
                Product.VERSION);
    }

    /** Converts the event back to an analysis, with only the wanted estimands. The trial supplies the keys of the estimates by visit. */
    public Analysis analysis(Trial trial, Set<String> wanted) {
        List<Estimate> keyed = new ArrayList<>();
        if (wanted.contains(Estimand.BY_VISIT.name())) {
            for (List<EstimateKey> keys : List.of(ByVisit.ratioKeys(trial), ByVisit.rateKeys(trial))) {
                keys.forEach(
                        key -> keyed.add(estimates == null ? Estimate.missing(key) : estimates.at(keyed.size(), key)));
            }
        }
        estimands.stream()
                .filter(found -> wanted.contains(found.key().estimand()))
                .forEach(keyed::add);
        return new Analysis(
                RuleId.parse(rule),
                imputation,
                keyed,
                imputedRates,
                failure,
                interactions.stream()
                        .filter(found -> wanted.contains(found.estimand()))
                        .toList());
    }

    @Override
    public String part() {
        return rule + "/" + imputation;
    }

    @Override
    public String identity() {
        return Event.inRevision(this);
    }

    public AnalysisResult withoutCounts() {
        return new AnalysisResult(
                analysisId,
                revision,
                rule,
                imputation,
                estimates,
                estimands,
                interactions,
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

package org.countwise.statistics.pool;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ArmValue;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * Turns one scenario's analyses into its summary, key by key. The analysis model's estimates by visit stand or fall together, and
 * each of an estimand's alone.
 *
 * @param standardDf Barnard and Rubin's complete-data df for an estimate that brings none
 * @param primary the estimand without which a named rule has failed; null when it fails with the estimates by visit instead
 */
public record Pooler(
        PoolingSpec spec,
        double standardDf,
        List<Estimand> estimands,
        @Nullable String primary) {
    private static final Hypothesis RATIO = Hypothesis.noEffect(Scale.LOG);

    public static Pooler of(Plan plan, Trial trial, Workload workload) {
        return new Pooler(
                plan.pooling(),
                RubinRules.standardDf(trial),
                workload.estimands(),
                plan.ruleSet().namedEstimands().stream()
                        .findFirst()
                        .map(Estimand::name)
                        .orElse(null));
    }

    /** The analyses must be in the order of their imputations, so that the sums are the same on every route. */
    public PooledResult pool(RuleId rule, List<Analysis> analyses) {
        Optional<String> unmade = analyses.stream()
                .map(Analysis::failure)
                .filter(Objects::nonNull)
                .findFirst();
        if (unmade.isPresent()) {
            return new PooledResult(
                    rule,
                    null,
                    List.of(),
                    List.of(),
                    "Rule " + Labels.quote(rule.base().text()) + " could not be imputed. " + unmade.get());
        }
        List<PooledEstimate> contrasts = new ArrayList<>();
        List<ArmValue> arms = new ArrayList<>();
        byKey(analyses, false).forEach((key, estimates) -> {
            // A replica of release 1.0.0 analyses no estimand. What it took part in is left out, not pooled in part.
            if (estimates.size() == analyses.size()) {
                add(
                        rule instanceof RuleId.Resampled
                                ? new BootstrapRules(
                                                spec.confidence(),
                                                requireNonNull(spec.bootstrap()).imputations())
                                        .pool(estimates, hypothesis(key))
                                : rules(estimates).pool(estimates, hypothesis(key)),
                        contrasts,
                        arms);
            }
        });
        PooledResult.ByVisit byVisit = analyses.get(0).byVisit().isEmpty() ? null : byVisit(rule, analyses);
        return new PooledResult(
                rule,
                byVisit,
                contrasts,
                arms,
                primary == null ? failure(rule, byVisit, analyses.size()) : failure(rule, contrasts));
    }

    /** The summary of the one analysis of the observed counts. Its limits are normal, or t for least squares. */
    public PooledResult observed(RuleId rule, Analysis analysis) {
        RubinRules rules = RubinRules.of(spec, standardDf);
        List<PooledEstimate> contrasts = new ArrayList<>();
        List<ArmValue> arms = new ArrayList<>();
        List<PooledEstimate> ratios = new ArrayList<>();
        List<ArmValue> rates = new ArrayList<>();
        for (Estimate estimate : analysis.estimates()) {
            EstimateKey key = estimate.key();
            if (!key.byVisit()) {
                add(
                        rules.single(
                                estimate,
                                hypothesis(key),
                                estimand(key).summary() == SummaryMeasure.CHANGE_DIFFERENCE
                                        ? estimate.df()
                                        : Double.POSITIVE_INFINITY),
                        contrasts,
                        arms);
            } else if (estimate.exists()) {
                add(rules.single(estimate, RATIO, Double.POSITIVE_INFINITY), ratios, rates);
            }
        }
        boolean asked = !analysis.byVisit().isEmpty();
        return new PooledResult(
                rule,
                asked ? new PooledResult.ByVisit(ratios.isEmpty() ? 1 : 0, ratios, rates, null) : null,
                contrasts,
                arms,
                asked && ratios.isEmpty()
                        ? "The analysis of the observed counts did not converge, and is left out."
                        : null);
    }

    private PooledResult.ByVisit byVisit(RuleId rule, List<Analysis> analyses) {
        List<Analysis> converged = analyses.stream().filter(Analysis::converged).toList();
        int lost = analyses.size() - converged.size();
        if (FailedAnalyses.tooMany(lost, analyses.size())) {
            return new PooledResult.ByVisit(lost, List.of(), List.of(), null);
        }
        RubinRules rules = RubinRules.of(spec, standardDf);
        List<PooledEstimate> ratios = new ArrayList<>();
        List<ArmValue> rates = new ArrayList<>();
        byKey(converged, true).forEach((key, estimates) -> {
            if (key.contrast() || rule instanceof RuleId.Named) {
                add(rules.pool(estimates, RATIO), ratios, rates);
            }
        });
        return new PooledResult.ByVisit(lost, ratios, rates, meanImputedRates(analyses));
    }

    private static @Nullable String failure(RuleId rule, PooledResult.@Nullable ByVisit byVisit, int total) {
        return byVisit == null || !byVisit.ratios().isEmpty()
                ? null
                : byVisit.lost() + " of the " + total + " analyses under rule " + Labels.quote(rule.text())
                        + " did not converge; a rule may lose at most 5%, and needs two. Try analysis.model nb-gee, or fewer covariates.";
    }

    private @Nullable String failure(RuleId rule, List<PooledEstimate> contrasts) {
        List<PooledEstimate> leading = contrasts.stream()
                .filter(contrast -> contrast.key().estimand().equals(primary)
                        && contrast.key().subgroup().isEmpty())
                .toList();
        if (!(rule.base() instanceof RuleId.Named)
                || rule instanceof RuleId.Resampled
                || leading.isEmpty()
                || leading.stream().anyMatch(PooledEstimate::exists)) {
            return null;
        }
        PooledEstimate.Loss loss = requireNonNull(leading.get(0).loss());
        return "The primary estimand " + primary + " has no estimate under rule "
                + Labels.quote(rule.base().text()) + ": in " + loss.lost() + " of the " + loss.total()
                + " completed datasets, " + loss.reason()
                + ". At most 5% may lack one. Try more visits, fewer covariates or another summary.";
    }

    private static void add(PooledEstimate pooled, List<PooledEstimate> contrasts, List<ArmValue> arms) {
        if (pooled.key().contrast()) {
            contrasts.add(pooled);
        } else {
            arms.add(new ArmValue(pooled.key(), pooled.interval()));
        }
    }

    private static Map<EstimateKey, List<Estimate>> byKey(List<Analysis> analyses, boolean byVisit) {
        Map<EstimateKey, List<Estimate>> byKey = new LinkedHashMap<>();
        for (Analysis analysis : analyses) {
            for (Estimate estimate : analysis.estimates()) {
                if (estimate.key().byVisit() == byVisit) {
                    byKey.computeIfAbsent(estimate.key(), key -> new ArrayList<>())
                            .add(estimate);
                }
            }
        }
        return byKey;
    }

    private Estimand estimand(EstimateKey key) {
        return estimands.stream()
                .filter(estimand -> estimand.name().equals(key.estimand()))
                .findFirst()
                .orElseThrow();
    }

    private Hypothesis hypothesis(EstimateKey key) {
        return key.contrast()
                ? estimand(key).hypothesis()
                : Hypothesis.noEffect(estimand(key).summary().armScale());
    }

    private RubinRules rules(List<Estimate> estimates) {
        return RubinRules.of(
                spec,
                estimates.stream()
                        .mapToDouble(Estimate::df)
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(standardDf));
    }

    private static double @Nullable [] meanImputedRates(List<Analysis> analyses) {
        double[] mean = null;
        for (Analysis analysis : analyses) {
            double[] rates = analysis.imputedRates();
            if (rates != null) {
                mean = mean == null ? new double[rates.length] : mean;
                for (int k = 0; k < mean.length; k++) {
                    mean[k] += rates[k] / analyses.size();
                }
            }
        }
        return mean;
    }
}

package org.countwise.statistics.pool;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ArmValue;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.InteractionTest;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Estimator;
import org.jspecify.annotations.Nullable;

/**
 * Turns one scenario's analyses into its pooled result, key by key.
 *
 * @param standardDf Barnard and Rubin's complete-data df for an estimate that brings none
 * @param estimands those that the analyses may hold, beside {@link Estimand#BY_VISIT}
 * @param primary the estimand without which a rule has failed
 */
public record Pooler(PoolingSpec spec, double standardDf, List<Estimand> estimands, Estimand primary) {

    /** A pooler whose rules fail only when the rate ratios by visit do. */
    public Pooler(PoolingSpec spec, double standardDf, List<Estimand> estimands) {
        this(spec, standardDf, estimands, Estimand.BY_VISIT);
    }

    public static Pooler of(Plan plan, Trial trial, Workload workload) {
        Estimand primary = plan.ruleSet().estimands().stream().findFirst().orElse(Estimand.BY_VISIT);
        return new Pooler(plan.pooling(), RubinRules.standardDf(trial), workload.estimands(), primary);
    }

    /** The analyses must be in the order of their imputations, so that the sums are the same on every route. */
    public PooledResult pool(RuleId rule, List<Analysis> analyses) {
        Optional<String> unmade = analyses.stream()
                .map(Analysis::failure)
                .filter(Objects::nonNull)
                .findFirst();
        if (unmade.isPresent()) {
            return new PooledResult(
                    rule, List.of(), List.of(), new double[0], RuleFailures.notImputed(rule, unmade.get()));
        }
        Map<EstimateKey, List<Estimate>> byKey = analyses.stream()
                .flatMap(analysis -> analysis.estimates().stream())
                .filter(estimate -> estimate.key().contrast() || rule.reportsArms())
                .collect(Collectors.groupingBy(Estimate::key, LinkedHashMap::new, Collectors.toList()));
        // An estimate that was not asked of every dataset is left out, and never pooled over some of them.
        List<PooledEstimate> pooled = byKey.values().stream()
                .filter(estimates -> estimates.size() == analyses.size())
                .map(estimates -> poolKey(rule, estimates))
                .toList();
        List<InteractionTest> interactions = analyses.stream()
                .flatMap(analysis -> analysis.interactions().stream())
                .collect(Collectors.groupingBy(
                        found -> List.of(found.estimand(), found.column()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(same -> same.size() == analyses.size())
                .map(MultivariateWald::pool)
                .toList();
        return result(rule, pooled, meanImputedRates(analyses), RuleFailures.of(rule, primary, pooled), interactions);
    }

    private PooledEstimate poolKey(RuleId rule, List<Estimate> estimates) {
        Hypothesis hypothesis = hypothesis(estimates.get(0).key());
        if (rule instanceof RuleId.Resampled) {
            return new BootstrapRules(
                            spec.confidence(), requireNonNull(spec.bootstrap()).imputations())
                    .pool(estimates, hypothesis);
        }
        double df = estimates.stream()
                .mapToDouble(Estimate::df)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(standardDf);
        PooledEstimate pooled = RubinRules.of(spec, df).pool(estimates, hypothesis);
        return hasOwnTest(pooled.key()) ? scores(pooled.key()).test(pooled, estimates) : pooled;
    }

    private PooledScores scores(EstimateKey key) {
        return new PooledScores(estimand(key), spec.confidence());
    }

    private boolean hasOwnTest(EstimateKey key) {
        return key.contrast() && estimand(key).test() != TestChoice.WALD;
    }

    /** The result of the one analysis of the observed counts. Each estimator says whether its limits are normal or t. */
    public PooledResult observed(RuleId rule, Analysis analysis) {
        List<PooledEstimate> all =
                analysis.estimates().stream().map(this::single).toList();
        return result(
                rule,
                all,
                new double[0],
                RuleFailures.ofObserved(all),
                analysis.interactions().stream().map(MultivariateWald::single).toList());
    }

    private PooledEstimate single(Estimate found) {
        double df = Estimator.of(estimand(found.key())).degreesOfFreedom(found);
        PooledEstimate wald = RubinRules.of(spec, standardDf).single(found, hypothesis(found.key()), df);
        Scale scale = wald.scale();
        PooledEstimate limited = found.limits().isEmpty()
                ? wald
                : wald.with(new Interval(
                        wald.interval().value(),
                        scale.value(found.limits().get(0)),
                        scale.value(found.limits().get(1))));
        if (hasOwnTest(found.key())) {
            return scores(found.key()).test(limited, found.statistic());
        }
        // Limits that do not come from the variance can disagree with Wald's p-value, and then too the test decides.
        return found.limits().isEmpty() || !found.key().contrast()
                ? limited
                : limited.testedBy(
                        new PooledEstimate.Test(
                                (wald.estimate() - wald.hypothesis().nullEstimate()) / wald.se(),
                                StudentT.critical(spec.confidence(), df),
                                0,
                                0),
                        wald.pValue());
    }

    private static PooledResult result(
            RuleId rule,
            List<PooledEstimate> all,
            double[] imputedRates,
            @Nullable String failure,
            List<InteractionTest> interactions) {
        return new PooledResult(
                rule,
                all.stream().filter(pooled -> pooled.key().contrast()).toList(),
                all.stream()
                        .filter(pooled -> !pooled.key().contrast())
                        .map(pooled -> new ArmValue(pooled.key(), pooled.interval()))
                        .toList(),
                imputedRates,
                failure,
                interactions);
    }

    private Estimand estimand(EstimateKey key) {
        return Estimand.besideByVisit(estimands).stream()
                .filter(key::isOf)
                .findFirst()
                .orElseThrow();
    }

    private Hypothesis hypothesis(EstimateKey key) {
        Estimand estimand = estimand(key);
        return key.contrast()
                ? estimand.hypothesis()
                : Hypothesis.noEffect(Estimator.of(estimand).armScale(estimand));
    }

    private static double[] meanImputedRates(List<Analysis> analyses) {
        double[] mean = new double[analyses.get(0).imputedRates().length];
        for (Analysis analysis : analyses) {
            for (int k = 0; k < mean.length; k++) {
                mean[k] += analysis.imputedRates()[k] / analyses.size();
            }
        }
        return mean;
    }
}

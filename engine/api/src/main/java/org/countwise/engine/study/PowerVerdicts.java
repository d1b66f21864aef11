package org.countwise.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.countwise.engine.Pipeline;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.pool.Multiplicity;
import org.countwise.statistics.pool.Pooler;
import org.countwise.statistics.pool.RubinRules;
import org.countwise.statistics.pool.VarianceMethod;
import org.countwise.statistics.simulate.PowerRow;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.jspecify.annotations.Nullable;

/** Analyses one simulated trial as its statistician would, and gives the verdict on each of a power study's rows. */
final class PowerVerdicts {
    private final Study study;
    private final List<Estimand> estimands;
    private final @Nullable Testing testing;
    private final List<EstimateKey> contrasts;
    private final List<Scenario> scenarios = new ArrayList<>();

    /** For each rule and method, a row for each contrast and then one for each hypothesis. */
    final List<PowerRow> rows = new ArrayList<>();

    PowerVerdicts(Study study) {
        this.study = study;
        estimands = Objects.requireNonNull(study.estimands());
        testing = Objects.requireNonNull(study.planning()).testing();
        contrasts = study.contrasts();
        addRows(RuleId.observed(), "model");
        for (Rule rule : study.rules()) {
            scenarios.add(Scenario.of(rule, estimands));
            study.pooling().variance().forEach(method -> addRows(rule.id(), method.key()));
        }
        if (study.pooling().variance().contains(PoolingSpec.Variance.ANCHORED)) {
            scenarios.add(new Scenario(RuleId.anchor(), Rule.omega("anchor", 0), estimands));
        }
    }

    private void addRows(RuleId rule, String method) {
        contrasts.forEach(key -> rows.add(new PowerRow(rule.text(), method, key, "")));
        claims().forEach(claim -> rows.add(new PowerRow(rule.text(), method, contrastOf(claim), claim.name())));
    }

    private List<Testing.Claim> claims() {
        return testing == null ? List.of() : testing.hypotheses();
    }

    private EstimateKey contrastOf(Testing.Claim claim) {
        return contrasts.stream()
                .filter(key -> key.estimand().equals(claim.estimand())
                        && !claim.among(
                                        List.of(List.of(key.arm(), Objects.requireNonNull(key.versus()))),
                                        StudyPlanning.arms(study.trial()))
                                .isEmpty())
                .findFirst()
                .orElseThrow();
    }

    /** Returns, for each row in turn, the two numbers that {@link PowerTally#add} takes. */
    double[] of(Trial trial, long seed, Workers alone) {
        AnalysisSpec analysis = study.analyses().get(0);
        PoolingSpec pooling = study.pooling();
        Pooler pooler = new Pooler(pooling, RubinRules.standardDf(trial), estimands);
        VarianceMethod.Evidence evidence =
                VarianceMethod.Evidence.of(Pipeline.fitForImputing(trial, study.fitSpec(seed), alone)
                        .analyse(scenarios, analysis, pooler, alone, Progress.NONE)
                        .summaries()
                        .values());
        VarianceMethod.Evidence observed = VarianceMethod.Evidence.of(List.of(pooler.observed(
                RuleId.observed(), new Analyser(trial, analysis, estimands).observed(pooling.confidence()))));
        DoubleStream.Builder measured = DoubleStream.builder();
        judge(key -> observed.imputed(RuleId.observed(), key), measured);
        for (Rule rule : study.rules()) {
            for (PoolingSpec.Variance method : pooling.variance()) {
                judge(
                        key -> VarianceMethod.of(method, pooling.confidence()).estimate(rule.id(), key, evidence),
                        measured);
            }
        }
        return measured.build().toArray();
    }

    /** Adds the rows of one rule and method. */
    private void judge(Function<EstimateKey, Optional<PooledEstimate>> pooled, DoubleStream.Builder measured) {
        Function<EstimateKey, Optional<PooledEstimate>> decided =
                key -> pooled.apply(key).filter(PooledEstimate::hasVerdict);
        for (EstimateKey key : contrasts) {
            add(decided.apply(key), e -> e.significant() ? Math.signum(advantage(e)) : 0, measured);
        }
        if (testing != null) {
            List<Optional<PooledEstimate>> claimed =
                    claims().stream().map(this::contrastOf).map(decided).toList();
            double[] adjusted = Multiplicity.adjust(
                    testing,
                    claimed.stream()
                            .mapToDouble(own -> own.map(e -> Multiplicity.entered(e.pValue(), advantage(e) > 0))
                                    .orElse(1.0))
                            .toArray());
            for (int k = 0; k < adjusted.length; k++) {
                int rejected = adjusted[k] <= testing.alpha() ? 1 : 0;
                add(claimed.get(k), e -> rejected, measured);
            }
        }
    }

    private void add(
            Optional<PooledEstimate> found, ToDoubleFunction<PooledEstimate> verdict, DoubleStream.Builder measured) {
        measured.add(found.map(verdict::applyAsDouble).orElse(Double.NaN));
        measured.add(found.map(this::advantage).orElse(Double.NaN));
    }

    private double advantage(PooledEstimate estimate) {
        return Multiplicity.advantage(
                estimate,
                estimands.stream()
                        .filter(estimate.key()::isOf)
                        .findFirst()
                        .orElseThrow()
                        .betterSide());
    }
}

package org.countwise.engine.study;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.input.plan.EstimandReader;
import org.countwise.input.plan.RuleReader;
import org.countwise.input.plan.keys.AnalysisKeys;
import org.countwise.input.plan.keys.EstimandKeys;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.input.validate.RuleChecks;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.simulate.Dropout;
import org.countwise.statistics.simulate.Study;
import org.jspecify.annotations.Nullable;

/** Reads a study's estimands and strategies, and refuses those that its simulated trials cannot support. */
final class StudyEstimands {

    private static final String NOT_SIMULATED = "is not available in a simulation study. Leave it out.";

    private StudyEstimands() {}

    /** Returns null when the study asks for no estimands. One of power, or that names rules or variance methods, has the overall rate ratio by default. */
    static @Nullable List<Estimand> estimands(YamlNode root, Study.TrialSpec trial, PoolingSpec pooling) {
        if (pooling.bootstrap() != null) {
            root.get(StudyKeys.POOLING)
                    .get(AnalysisKeys.Pooling.BOOTSTRAP)
                    .get(AnalysisKeys.Bootstrap.STRATA)
                    .refuseIfPresent(NOT_SIMULATED);
        }
        Study.BaselineSpec baseline = trial.baseline();
        List<Estimand> estimands = EstimandReader.read(
                root.get(StudyKeys.ESTIMANDS),
                new EstimandReader.Context(
                        trial.visits(),
                        true,
                        List.of(trial.covariate()),
                        false,
                        pooling.variance().get(0),
                        root.has(StudyKeys.DEATH),
                        true));
        if (estimands.isEmpty()) {
            return root.read(StudyKeys.STUDY) == Study.Kind.POWER
                            || root.get(StudyKeys.POOLING).has(AnalysisKeys.Pooling.VARIANCE)
                            || root.has(StudyKeys.STRATEGIES)
                            || root.has(StudyKeys.RULES)
                    ? List.of(Estimand.OVERALL)
                    : null;
        }
        for (int k = 0; k < estimands.size(); k++) {
            Estimand estimand = estimands.get(k);
            YamlNode item = root.get(StudyKeys.ESTIMANDS).items().get(k);
            Stream.of(EstimandKeys.SUBGROUPS, EstimandKeys.WHERE)
                    .forEach(key -> item.get(key).refuseIfPresent(NOT_SIMULATED));
            if (!estimand.strata().stream().allMatch(trial.stratum()::equals)) {
                item.get(EstimandKeys.STRATA)
                        .refuse("can only be " + Labels.quote(trial.stratum())
                                + ", the sign of the covariate, which is a simulated trial's one categorical column.");
            }
            if (baseline == null
                    && estimand.covariates() != null
                    && estimand.covariates().contains(Estimand.BASELINE)) {
                item.get(EstimandKeys.COVARIATES).refuse("lists the baseline, so it needs trial.baseline.");
            }
            if (estimand.pairsIn(trial.arms()).stream()
                    .flatMapToInt(Arrays::stream)
                    .anyMatch(arm -> arm < 0)) {
                item.get(EstimandKeys.COMPARE).refuse("must name the trial's arms, " + Labels.list(trial.arms()) + ".");
            }
            if (estimand.needsBaseline() && baseline == null) {
                item.refuse(
                        "is measured against each participant's baseline rate, so it needs trial.baseline, such as {rate: 2, dispersion: 0.5, exposure: 3, effect: 0.7, minimum: 1}.");
            } else if (estimand.summary().is(SummaryMeasure.Trait.DIVIDES_BY_BASELINE)
                    && requireNonNull(baseline).minimum() == 0) {
                item.refuse("divides by the baseline rate, so trial.baseline.minimum must be at least 1.");
            }
        }
        return estimands;
    }

    static @Nullable List<Strategy> strategies(
            YamlNode node, Study.TrialSpec trial, Dropout dropout, PoolingSpec pooling) {
        List<Strategy> strategies =
                node.as(StudyKeys.STRATEGIES.type()).stream().distinct().toList();
        if (strategies.contains(Strategy.FIXED_RATE)) {
            node.refuse("cannot have fixed-rate, which needs its rate. Put it in rules.");
        }
        check(strategies, node, trial, dropout, pooling);
        return strategies.isEmpty() ? null : strategies;
    }

    /** Reads the rules that a study writes as a plan does. */
    static List<Rule> rules(
            YamlNode root, Study.TrialSpec trial, ImputationModel model, Dropout dropout, PoolingSpec pooling) {
        YamlNode node = root.get(StudyKeys.RULES);
        List<Rule> rules = RuleReader.rules(node, trial.visits().size());
        Trial nobody = new Trial(
                List.of(),
                trial.arms(),
                trial.visits(),
                new int[0],
                new int[0],
                new int[0],
                new double[0],
                List.of(Column.numeric(trial.covariate(), new double[0]).withByArm(root.read(StudyKeys.BY_ARM))),
                List.of());
        List<Strategy> listed = root.get(StudyKeys.STRATEGIES).as(StudyKeys.STRATEGIES.type());
        for (int k = 0; k < rules.size(); k++) {
            Rule rule = rules.get(k);
            YamlNode item = node.items().get(k);
            if (!rule.nested().isEmpty()) {
                item.refuse(
                        "cannot have nested rules in a simulation study, whose participants all leave for one reason.");
            } else if (listed.stream().anyMatch(strategy -> strategy.key().equals(rule.name()))) {
                item.refuse("has the name of one of the strategies.");
            } else if (rule.uses(Strategy.FIXED_RATE) && !model.margin().has(MarginFamily.Trait.GAMMA_POISSON)) {
                item.refuse("has a fixed rate, which is for the negative binomial margin alone.");
            } else {
                RuleChecks.faults(rule, "", model, nobody).forEach(fault -> item.refuse(fault.strip()));
                check(Stream.ofNullable(rule.strategy()).toList(), item, trial, dropout, pooling);
            }
        }
        return rules;
    }

    private static void check(
            List<Strategy> strategies, YamlNode node, Study.TrialSpec trial, Dropout dropout, PoolingSpec pooling) {
        if (strategies.contains(Strategy.LAST_MEAN_CARRIED_FORWARD)
                && dropout.share().at(0) > 0) {
            node.refuse("cannot carry the last mean forward when some leave at the first visit, and so have none.");
        }
        if (strategies.contains(Strategy.RETRIEVED_DROPOUT)
                && (dropout.retrieved() == null || pooling.variance().contains(PoolingSpec.Variance.ANCHORED))) {
            node.refuse("can have retrieved-dropout only with dropout.retrieved, and without the anchored variance.");
        }
        if (strategies.contains(Strategy.RETURN_TO_BASELINE) && (trial.baseline() == null || trial.margin() != null)) {
            node.refuse("can have return-to-baseline only with trial.baseline and the negative binomial margin.");
        }
    }
}

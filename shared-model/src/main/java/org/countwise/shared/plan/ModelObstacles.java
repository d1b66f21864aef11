package org.countwise.shared.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Finds the reasons why a plan or a trial cannot use an imputation model. */
public final class ModelObstacles {
    /** The time to compute a count's tail grows with its number of trials, so that number is limited. */
    private static final int MOST_TRIALS = 10_000;

    private ModelObstacles() {}

    /** Why a plan and its trial cannot have this model, each as the end of a sentence. */
    public static Stream<String> of(ImputationModel model, Plan plan, Trial trial) {
        boolean shared = model.dependence().sharesOneMultiplier();
        Stream<String> others = Stream.of(
                shared && plan.sampler().method() == SamplerSpec.Method.PUBLISHED
                        ? "sampler.method published is for the copula alone"
                        : "",
                !shared && trial.splitsPeriods()
                        ? "a period that is split at its trigger is for the gamma frailty alone"
                        : "",
                plan.ruleSet().rules().stream().anyMatch(Rule::hasOtherReference)
                        ? armsDifferBeyondTau(model, trial).orElse("")
                        : "");
        return Stream.concat(of(model.margin(), plan, trial), others.filter(obstacle -> !obstacle.isEmpty()));
    }

    /** Names what else than tau makes the arms differ in this model, if anything does. */
    public static Optional<String> armsDifferBeyondTau(ImputationModel model, Trial trial) {
        if (model.margin().has(MarginFamily.Trait.ZERO_PARAMETERS)) {
            return Optional.of("the " + model.margin().key() + " margin gives each arm its own zeros");
        }
        if (model.dispersion() == ImputationModel.Dispersion.PER_ARM) {
            return Optional.of("each arm has its own dispersion");
        }
        return trial.covariates().stream()
                .filter(Column::byArm)
                .findFirst()
                .map(column -> "the effect of " + Labels.quote(column.name()) + " is byArm");
    }

    /** Why a plan and its trial cannot have this margin, each as the end of a sentence. */
    public static Stream<String> of(MarginFamily margin, Plan plan, Trial trial) {
        if (margin.has(MarginFamily.Trait.GAMMA_POISSON)) {
            return Stream.empty();
        }
        Stream<String> keys = Stream.concat(
                        Stream.of(
                                trial.modelsLater() ? "trigger.recordedAfter model" : "",
                                trial.cutShort() == null ? "" : "trigger.partialPeriod complete"),
                        Stream.of(Strategy.RETURN_TO_BASELINE, Strategy.FIXED_RATE)
                                .filter(strategy ->
                                        plan.ruleSet().rules().stream().anyMatch(rule -> rule.uses(strategy)))
                                .map(strategy -> "the strategy " + strategy.key()))
                .filter(key -> !key.isEmpty())
                .map(key -> key + " is for the negative binomial margin alone");
        return Stream.concat(keys, margin.has(MarginFamily.Trait.OUT_OF_TRIALS) ? ofTrials(trial) : Stream.empty());
    }

    /** The most specialised margins, other than the plan's own, that nothing stands in the way of. */
    public static List<MarginFamily> alternatives(Plan plan, Trial trial) {
        ImputationModel own = plan.imputationModel();
        List<MarginFamily> open = new CandidateModels(
                        List.of(MarginFamily.values()), List.of(), List.of(), List.of(), List.of())
                .around(own).stream()
                        .filter(other -> other.margin() != own.margin()
                                && of(other, plan, trial).findAny().isEmpty())
                        .map(ImputationModel::margin)
                        .toList();
        return open.stream()
                .filter(margin -> open.stream().allMatch(other -> other.trait().compareTo(margin.trait()) <= 0))
                .toList();
    }

    /** Each count must be out of a whole number of trials, which is its exposure. */
    private static Stream<String> ofTrials(Trial trial) {
        Stream<String> cells = IntStream.range(0, trial.count().length)
                .filter(cell -> trial.state(cell).exists()
                        && !fault(trial.count()[cell], trial.exposure()[cell]).isEmpty())
                .mapToObj(cell -> (trial.state(cell).isImputed() ? "plannedExposure gives " : "the data give ")
                        + who(trial, cell / trial.visitCount()) + " at visit "
                        + Labels.quote(trial.visits().get(cell % trial.visitCount()))
                        + fault(trial.count()[cell], trial.exposure()[cell]));
        Baseline baseline = trial.baseline();
        return baseline == null
                ? cells
                : Stream.concat(
                        cells,
                        IntStream.range(0, trial.size())
                                .filter(i -> baseline.count()[i] > baseline.exposure()[i])
                                .mapToObj(i -> "the baseline of " + who(trial, i) + " is "
                                        + Numbers.rounded(baseline.count()[i]) + " out of "
                                        + Numbers.rounded(baseline.exposure()[i])
                                        + ", more than its trials (baseline.exposure)"));
    }

    private static String who(Trial trial, int i) {
        return "participant " + Labels.quote(trial.participants().get(i));
    }

    private static String fault(int count, double trials) {
        if (trials != Math.rint(trials) || trials > MOST_TRIALS) {
            return " the exposure " + Numbers.exact(trials)
                    + ", which must be a whole number of trials, such as days recorded, up to "
                    + Numbers.grouped(MOST_TRIALS);
        }
        return count > trials
                ? " a count of " + count + " out of " + Numbers.exact(trials) + ", more than its trials (data.exposure)"
                : "";
    }
}

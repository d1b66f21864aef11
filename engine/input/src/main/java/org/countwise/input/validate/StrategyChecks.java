package org.countwise.input.validate;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.FittedCounts;
import org.countwise.shared.trial.Trial;

/** Refuses a strategy for which the plan or the trial lacks something. */
final class StrategyChecks {
    private static final double FAR = 10;

    private StrategyChecks() {}

    static void check(Rule rule, String field, Plan plan, Trial trial, Problems problems) {
        checkLastMean(rule, field, trial, problems);
        String name = "Rule " + Labels.quote(rule.id().text());
        if (rule.uses(Strategy.RETURN_TO_BASELINE)) {
            returnObstacle(plan, trial)
                    .ifPresent(obstacle -> problems.add(field, name + " returns to baseline, " + obstacle));
        }
        if (rule.uses(Strategy.FIXED_RATE) && !plan.imputationModel().margin().has(MarginFamily.Trait.GAMMA_POISSON)) {
            problems.add(field, name + " has a fixed rate, which is for the negative binomial margin alone.");
        }
        rule.withNested()
                .map(Rule::rate)
                .filter(Objects::nonNull)
                .forEach(rate -> warnOfUnit(name, rate, trial.asRecorded(), problems));
        if (rule.uses(Strategy.RETRIEVED_DROPOUT)) {
            retrievalObstacle(rule, plan, trial)
                    .ifPresent(obstacle -> problems.add(field, name + " imputes from retrieved dropouts, " + obstacle));
        }
    }

    /** A fixed rate that is far from the recorded ones was probably given for a month or a year, where the exposure is in days. */
    private static void warnOfUnit(String name, double rate, Trial trial, Problems problems) {
        int[] cells = trial.cellsWhere(CellState::hasCount);
        double crude =
                Arrays.stream(cells).mapToDouble(cell -> trial.count()[cell]).sum()
                        / Arrays.stream(cells)
                                .mapToDouble(cell -> trial.exposure()[cell])
                                .sum();
        if (Math.max(rate / crude, crude / rate) > FAR) {
            problems.warn(name + " has the fixed rate " + Numbers.exact(rate) + ", where the recorded rate is "
                    + Numbers.brief(crude) + ". Check that it is for one unit of exposure, whatever outcome.per is.");
        }
    }

    private static Optional<String> returnObstacle(Plan plan, Trial trial) {
        Baseline baseline = trial.baseline();
        if (baseline == null) {
            return Optional.of(
                    plan.input().baseline() == null
                            ? "so the plan needs a baseline."
                            : "but no baseline counts were stored with this fit. Submit the trial again.");
        }
        if (!plan.imputationModel().margin().has(MarginFamily.Trait.GAMMA_POISSON)) {
            return Optional.of("which is for the negative binomial margin alone.");
        }
        return Arrays.stream(baseline.count()).anyMatch(count -> count > 0)
                ? Optional.empty()
                : Optional.of("but every baseline count is 0.");
    }

    private static Optional<String> retrievalObstacle(Rule rule, Plan plan, Trial trial) {
        if (!trial.modelsLater()) {
            return Optional.of("which needs trigger.recordedAfter model.");
        }
        if (plan.pooling().variance().contains(PoolingSpec.Variance.ANCHORED)) {
            return Optional.of(
                    "where the anchored variance would leave out the uncertainty of their rate. Use rubin or bootstrap in pooling.variance.");
        }
        Rule[] followed = rule.resolve(trial);
        Trial fitted = trial.asFitted();
        Set<Integer> informed = IntStream.range(0, trial.size())
                .filter(i -> FittedCounts.informGamma(fitted, i))
                .mapToObj(i -> trial.arm()[i])
                .collect(Collectors.toSet());
        return IntStream.range(0, trial.size())
                .filter(i -> followed[i].strategy() == Strategy.RETRIEVED_DROPOUT
                        && !informed.contains(trial.arm()[i])
                        && trial.trigger()[i] < trial.visitCount())
                .mapToObj(i -> "but nobody in " + Labels.quote(trial.arms().get(trial.arm()[i]))
                        + " has a count recorded from their trigger onward, and participant "
                        + Labels.quote(trial.participants().get(i))
                        + " has one to impute. Give that arm another rule with by.")
                .findFirst();
    }

    private static void checkLastMean(Rule rule, String field, Trial trial, Problems problems) {
        Rule[] followed = rule.resolve(trial);
        for (int i = 0; i < followed.length; i++) {
            String id = trial.participants().get(i);
            if (followed[i].strategy() == Strategy.LAST_MEAN_CARRIED_FORWARD && trial.trigger()[i] == 0) {
                problems.add(
                        field + " last mean",
                        field,
                        () -> "Rule " + Labels.quote(rule.id().text())
                                + " carries the last mean forward, but participant "
                                + Labels.quote(id)
                                + " is affected from the first visit and has no last mean. Give such participants another rule with by.");
            }
        }
    }
}

package org.countwise.input.validate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.parse.MissingValues;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimandCautions;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.ModelObstacles;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Checks rules against the trial that they are for, whether they come with the plan or later. */
public final class RuleChecks {
    private RuleChecks() {}

    /** Checks a plan's own rules and estimands, and warns of what is doubtful in them. The plan has its arms filled in. */
    static void check(Plan plan, Trial trial, Problems problems) {
        Workload workload = new Workload(plan, plan.estimands(), new TreeMap<>(Map.of(1, plan.ruleSet())));
        checkLatest(workload, plan, trial, problems);
        EstimandCautions.of(workload, trial).forEach(problems::warn);
    }

    /** Checks the last of an analysis's revisions, and the size of all of them together. */
    public static void checkLatest(Workload workload, Plan plan, Trial trial, Problems problems) {
        int revision = workload.revisions().lastKey();
        RuleSet asked = requireNonNull(workload.revisions().get(revision));
        if (!fitsTheLimits(workload, plan, trial, problems)) {
            return;
        }
        Stream.ofNullable(asked.tippingPoint()).forEach(grid -> checkGrid(grid, workload, plan, problems));
        for (int k = 0; k < asked.rules().size(); k++) {
            Rule rule = asked.rules().get(k).withArms(plan.input().arms()::printed);
            String field = "rules[" + k + "]";
            List<String> faults = rule.withNested()
                    .flatMap(one ->
                            faults(one, "Rule " + Labels.quote(rule.id().text()), plan.imputationModel(), trial)
                                    .stream())
                    .toList();
            faults.forEach(fault -> problems.add(field, fault));
            if (faults.isEmpty()) {
                StrategyChecks.check(rule, field, plan, trial, problems);
            }
        }
        List<Estimand> estimands = workload.estimandsOf(revision);
        IntStream.range(0, estimands.size())
                .forEach(k -> EstimandChecks.check(estimands.get(k), "estimands[" + k + "]", plan, trial, problems));
        Stream.ofNullable(plan.pooling().bootstrap())
                .flatMap(bootstrap -> bootstrap.strata().stream())
                .forEach(column -> EstimandChecks.checkCategorical(
                        column, "The bootstrap has strata by ", "pooling.bootstrap.strata", trial, problems));
    }

    private static boolean fitsTheLimits(Workload workload, Plan plan, Trial trial, Problems problems) {
        PoolingSpec.Bootstrap bootstrap = plan.pooling().bootstrap();
        long scenarios =
                workload.revisions().values().stream().mapToLong(RuleSet::size).sum();
        // Estimands that come later take every named rule through again.
        scenarios += workload.rules().size()
                * workload.revisions().tailMap(2).values().stream()
                        .filter(revision -> !revision.estimands().isEmpty())
                        .count();
        double datasets = (double) scenarios * (plan.imputations() + (bootstrap == null ? 0 : bootstrap.datasets()));
        if (datasets > Limit.DATASETS.value()) {
            problems.add(
                    "rules",
                    Numbers.grouped(scenarios) + " rules and grid points at " + plan.imputations() + " imputations"
                            + (bootstrap == null
                                    ? ""
                                    : " and " + Numbers.grouped(bootstrap.datasets()) + " bootstrap datasets")
                            + " make more than " + Limit.DATASETS.phrase() + ".");
            return false;
        }
        if (bootstrap != null && (long) bootstrap.samples() * trial.count().length > Limit.BOOTSTRAP_CELLS.value()) {
            problems.add(
                    "pooling.bootstrap.samples",
                    Numbers.grouped(bootstrap.samples()) + " samples of this trial make more than "
                            + Limit.BOOTSTRAP_CELLS.phrase() + ".");
        }
        if (workload.estimands().stream()
                        .mapToLong(estimand -> EstimandChecks.contrasts(estimand, trial))
                        .sum()
                > Limit.ESTIMATES.value()) {
            problems.add("estimands", "The analysis would have more than " + Limit.ESTIMATES.phrase() + ".");
        }
        return true;
    }

    private static void checkGrid(Grid grid, Workload workload, Plan plan, Problems problems) {
        if (plan.analysis().external()) {
            problems.add(
                    "tippingPoint",
                    "A tipping grid's datasets are not written out, so it cannot go with analysis.model external. List the rules by name instead.");
        } else if (workload.estimandOf(grid).isEmpty() && grid.estimand() != null) {
            problems.add(
                    "tippingPoint.estimand",
                    "tippingPoint.estimand " + Labels.quote(grid.estimand()) + " is not one of the estimands."
                            + (workload.estimands().isEmpty()
                                    ? " Add it with estimands."
                                    : Labels.suggest(
                                            grid.estimand(),
                                            workload.estimands().stream()
                                                    .map(Estimand::name)
                                                    .toList())));
        } else if (workload.estimandOf(grid).isEmpty() && grid.referenceMultiplier() != null) {
            problems.add(
                    "tippingPoint.estimand",
                    "A grid with a referenceMultiplier is for an estimand, and this fit has no primary one. Name one in tippingPoint.estimand.");
        }
    }

    /** What one rule names that the trial lacks, without regard to the rules that are nested in it. */
    public static List<String> faults(Rule rule, String name, ImputationModel model, Trial trial) {
        List<String> faults = new ArrayList<>();
        for (String arm : unmatched(rule.rateMultiplier().keySet(), trial.arms())) {
            faults.add(name + " has a rateMultiplier for " + Labels.quote(arm) + ", which is no arm of the trial."
                    + Labels.suggest(arm, trial.arms()));
        }
        if (rule.reference() != null && rule.referenceIn(trial.arms()) < 0) {
            faults.add(name + " has the reference " + Labels.quote(rule.reference()) + ", which is no arm of the trial."
                    + Labels.suggest(rule.reference(), trial.arms()));
        } else if (rule.referenceIn(trial.arms()) > 0) {
            ModelObstacles.armsDifferBeyondTau(model, trial)
                    .ifPresent(reason -> faults.add(name
                            + " has a reference of its own, which needs arms that differ in their rates alone. Here "
                            + reason + "."));
        }
        Column triggers = trial.timeline().triggers();
        List<String> events = triggers == null
                ? List.of()
                : requireNonNull(triggers.levels()).stream()
                        .filter(event -> !event.isEmpty())
                        .toList();
        rule.byTrigger().keySet().stream()
                .filter(event -> !events.contains(event))
                .forEach(event -> faults.add(name + " has a rule for the trigger " + Labels.quote(event)
                        + ", which is not among the plan's triggers."
                        + (events.isEmpty()
                                ? " Name the events in triggers, in place of trigger."
                                : Labels.suggest(event, events))));
        Rule.By by = rule.by();
        if (by != null) {
            Optional<Column> column = trial.column(by.column());
            if (column.isEmpty()) {
                faults.add(name + " goes by the column " + Labels.quote(by.column())
                        + ", which was not stored with the fit. List it in data.keep and submit the trial again.");
            } else {
                Set<String> values = column.get().labels();
                for (String value : unmatched(by.rules().keySet(), values)) {
                    faults.add(name + " has a rule for " + Labels.printable(by.column()) + " " + Labels.quote(value)
                            + ", which nobody has. That column holds " + Labels.list(values) + "."
                            + (MissingValues.isMissingWord(value)
                                    ? " If it is a real label, list it in data.notMissing."
                                    : ""));
                }
            }
        }
        return faults;
    }

    private static List<String> unmatched(Collection<String> wanted, Collection<String> found) {
        List<String> planned = List.copyOf(wanted);
        Set<Integer> matched = new HashSet<>(Labels.match(planned, found).values());
        return IntStream.range(0, planned.size())
                .filter(k -> !matched.contains(k))
                .mapToObj(planned::get)
                .toList();
    }
}

package org.countwise.input.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;

/** Checks estimands, and the bootstrap, against the trial that they are for. */
final class EstimandChecks {
    private static final int MOST_LEVELS = 100;

    /** More distinct numbers than this are measurements, not codes. */
    private static final int MOST_CODES = 12;

    private static final String NOT_STORED =
            ", which was not stored with the fit. List it in data.keep and submit the trial again.";

    private EstimandChecks() {}

    static void check(Estimand estimand, String field, Plan plan, Trial trial, Problems problems) {
        String name = "Estimand " + Labels.quote(estimand.name());
        List<int[]> pairs = estimand.pairsIn(trial.arms());
        for (int k = 0; k < estimand.compare().size(); k++) {
            for (int side = 0; side < 2; side++) {
                String arm = estimand.compare().get(k).get(side);
                if (pairs.get(k)[side] < 0) {
                    problems.add(
                            field + ".compare",
                            name + " compares " + Labels.quote(arm) + ", which is no arm of the trial."
                                    + Labels.suggest(arm, trial.arms()));
                }
            }
        }
        if (pairs.stream().anyMatch(pair -> pair[0] >= 0 && pair[0] == pair[1])
                || pairs.stream()
                        .filter(pair -> pair[0] >= 0 && pair[1] >= 0)
                        .map(Arrays::toString)
                        .collect(Collectors.groupingBy(pair -> pair))
                        .values()
                        .stream()
                        .anyMatch(same -> same.size() > 1)) {
            problems.add(
                    field + ".compare",
                    name + " names one arm in two ways, and so repeats a pair or compares an arm with itself.");
        }
        estimand.subgroups()
                .forEach(column ->
                        checkCategorical(column, name + " has subgroups by ", field + ".subgroups", trial, problems));
        estimand.strata()
                .forEach(column ->
                        checkCategorical(column, name + " has strata by ", field + ".strata", trial, problems));
        if (estimand.estimator().is(EstimatorChoice.Trait.EVENT_TIMES)
                && trial.timeline().events() == null) {
            problems.add(
                    field,
                    name + " needs each event's day, which was not stored with this fit. Submit the trial again.");
        }
        boolean usesBaseline =
                estimand.needsBaseline() || (plan.input().baseline() != null && estimand.adjustsForBaselineRate());
        if (hasPopulation(estimand, name, field + ".where", trial, problems) && usesBaseline) {
            checkBaseline(estimand, name, field, trial, problems);
        }
    }

    /** Returns whether {@code where} can be applied. A value that nobody has is likely a slip, which would leave people out unseen. */
    private static boolean hasPopulation(Estimand estimand, String name, String field, Trial trial, Problems problems) {
        List<String> faults = new ArrayList<>();
        estimand.where()
                .forEach((column, values) -> trial.column(column)
                        .ifPresentOrElse(
                                found -> {
                                    Collection<Integer> matched =
                                            Labels.match(values, found.labels()).values();
                                    IntStream.range(0, values.size())
                                            .filter(k -> !matched.contains(k))
                                            .forEach(k -> faults.add(
                                                    name + " is for those whose " + Labels.printable(column) + " is "
                                                            + Labels.quote(values.get(k)) + ", which nobody has."
                                                            + Labels.suggest(values.get(k), found.labels())));
                                },
                                () -> faults.add(
                                        name + " picks participants by " + Labels.quote(column) + NOT_STORED)));
        faults.forEach(fault -> problems.add(field, fault));
        if (!faults.isEmpty()) {
            return false;
        }
        int[] arms = Subsets.of(trial.arm(), estimand.population(trial));
        estimand.pairsIn(trial.arms()).stream()
                .flatMapToInt(Arrays::stream)
                .distinct()
                .filter(arm -> arm >= 0 && Arrays.stream(arms).noneMatch(own -> own == arm))
                .forEach(arm -> problems.add(
                        field,
                        name + " has nobody in "
                                + Labels.named("arm", trial.arms().get(arm)) + " once its where is applied."));
        return true;
    }

    /** Returns the number of an estimand's contrasts, counting those in all participants and those in each subgroup. */
    static long contrasts(Estimand estimand, Trial trial) {
        return estimand.pairsIn(trial.arms()).size()
                * (1L
                        + estimand.subgroups().stream()
                                .flatMap(name -> trial.column(name).stream())
                                .mapToLong(column -> column.labels().size())
                                .sum());
    }

    static void checkCategorical(String name, String subject, String field, Trial trial, Problems problems) {
        Column column = trial.column(name).orElse(null);
        String start = subject + Labels.quote(name);
        if (column == null) {
            problems.add(field, start + NOT_STORED);
            return;
        }
        Set<String> levels = column.labels();
        boolean measured = (column.levels() == null && levels.size() > 2)
                || (!trial.covariates().contains(column)
                        && levels.size() > MOST_CODES
                        && levels.stream().allMatch(level -> level.isEmpty() || !Double.isNaN(Labels.number(level))));
        if (measured) {
            problems.add(
                    field,
                    start
                            + ", which is numeric. Use a column that holds its groups or, if its values are codes, make it a covariate with type: categorical.");
        } else if (levels.size() > MOST_LEVELS) {
            problems.add(
                    field,
                    start + ", which has " + Numbers.grouped(levels.size()) + " levels. Merge them into at most "
                            + MOST_LEVELS + ".");
        }
    }

    private static void checkBaseline(Estimand estimand, String name, String field, Trial trial, Problems problems) {
        Baseline baseline = trial.baseline();
        if (baseline == null) {
            problems.add(
                    field,
                    name
                            + " needs each participant's baseline rate, which was not stored with this fit. Submit the trial again.");
            return;
        }
        for (int i : estimand.population(trial)) {
            String participant =
                    "participant " + Labels.quote(trial.participants().get(i));
            if (Double.isNaN(baseline.rate(i))) {
                problems.add(
                        field + " filled",
                        field,
                        () -> name
                                + (estimand.needsBaseline()
                                        ? " is measured against the baseline"
                                        : " adjusts for the baseline rate")
                                + ", and that of " + participant
                                + " was filled in by baseline.missing. Leave such participants out with its where, or use a rate summary.");
            } else if (baseline.rate(i) == 0 && estimand.summary().is(SummaryMeasure.Trait.DIVIDES_BY_BASELINE)) {
                problems.add(
                        field + " zero",
                        field,
                        () -> name + " is a percent change, which " + participant
                                + " does not have: their baseline is 0. Leave such participants out with its where, or use change-difference.");
            }
        }
    }
}

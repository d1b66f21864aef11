package org.countwise.input.validate;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Checks estimands, and the bootstrap, against the trial that they are for. */
final class EstimandChecks {
    private static final int MOST_LEVELS = 100;

    /** More distinct numbers than this are measurements, not codes. */
    private static final int MOST_CODES = 12;

    private EstimandChecks() {}

    static void check(Estimand estimand, String field, Trial trial, Problems problems) {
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
        if (estimand.needsBaseline()) {
            checkBaseline(estimand, name, field, trial, problems);
        }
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
            problems.add(
                    field,
                    start + ", which was not stored with the fit. List it in data.keep and submit the trial again.");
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
        for (int i = 0; i < trial.size(); i++) {
            String participant =
                    "participant " + Labels.quote(trial.participants().get(i));
            if (Double.isNaN(baseline.rate(i))) {
                problems.add(
                        field + " filled",
                        field,
                        () -> name + " is measured against the baseline, and that of " + participant
                                + " was filled in by baseline.missing. Leave such participants out with a filter, or use a rate summary.");
            } else if (baseline.rate(i) == 0 && estimand.summary().is(SummaryMeasure.Trait.DIVIDES_BY_BASELINE)) {
                problems.add(
                        field + " zero",
                        field,
                        () -> name + " is a percent change, which " + participant
                                + " does not have: their baseline is 0. Leave such participants out with a filter, or use change-difference.");
            }
        }
    }
}

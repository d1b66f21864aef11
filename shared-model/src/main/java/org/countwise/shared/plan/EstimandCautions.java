package org.countwise.shared.plan;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Warnings about estimands that can be computed but may mislead. */
public final class EstimandCautions {
    /** Placebo and regression to the mean seldom move the reference arm's rate by this factor. */
    private static final double FAR = 5;
    /** A smaller factor earns a warning when the baseline's exposure was left at its default of 1 and the visits have other exposures. */
    private static final double FAR_BY_DEFAULT = 1.5;

    private EstimandCautions() {}

    public static List<String> of(Workload workload, Trial trial) {
        Set<String> cautions = new LinkedHashSet<>();
        for (Estimand estimand : workload.estimands()) {
            List<String> pulling = Stream.concat(
                            workload.rules().stream()
                                    .filter(Rule::referenceBased)
                                    .map(rule -> rule.id().text()),
                            workload.grids().stream()
                                    .filter(grid -> grid.omega() != null
                                            && workload.estimandOf(grid).equals(Optional.of(estimand)))
                                    .map(Grid::name))
                    .toList();
            if (estimand.nullValue() != null && estimand.hypothesis().nullEstimate() != 0 && !pulling.isEmpty()) {
                cautions.add(
                        "Estimand " + estimand.name() + " is tested against the margin "
                                + Numbers.exact(estimand.nullValue()) + ", and " + Labels.list(pulling, 4)
                                + (pulling.size() == 1 ? " is" : " are")
                                + " reference-based. That pulls the arms together, so it helps an inferior arm to pass non-inferiority. Use a rateMultiplier to penalise those who left.");
            }
            if (estimand.needsBaseline()) {
                baselineInAnotherUnit(trial).ifPresent(cautions::add);
            }
            for (String name : estimand.where().keySet()) {
                if (trial.covariates().stream().noneMatch(covariate -> Estimand.isTermOf(covariate.name(), name))) {
                    cautions.add(
                            "Estimand " + estimand.name() + " picks participants by " + Labels.quote(name)
                                    + ", which is not a covariate, so their counts are imputed like everybody else's. Add it to covariates if it bears on the counts.");
                }
            }
            for (String name : estimand.strata()) {
                if (trial.column(name)
                        .filter(column -> column.labels().contains(""))
                        .isPresent()) {
                    cautions.add("The stratum " + Labels.quote(name)
                            + " is missing for some participants, who make a stratum of their own.");
                }
            }
            for (String name : estimand.subgroups()) {
                Optional<String> pointless = trial.column(name).flatMap(column -> comparesNothing(column, trial));
                pointless.ifPresent(cautions::add);
                if (pointless.isEmpty()
                        && trial.covariates().stream()
                                .noneMatch(covariate -> covariate.name().equals(name))) {
                    cautions.add(
                            "The subgroup column " + Labels.quote(name)
                                    + " is not a covariate, so the imputations ignore it and make its levels more alike than they are. Add it to covariates.");
                }
                trial.column(name).ifPresent(column -> {
                    long blank = IntStream.range(0, trial.size())
                            .filter(i -> column.text(i).isEmpty())
                            .count();
                    if (blank > 0) {
                        cautions.add("The subgroup column " + Labels.quote(name) + " is missing for "
                                + Labels.count(blank, "participant") + ", who are in none of its subgroups.");
                    }
                });
            }
        }
        return List.copyOf(cautions);
    }

    /** Warns of a subgroup column whose levels give no comparison of their own. It could not be a covariate either. */
    private static Optional<String> comparesNothing(Column column, Trial trial) {
        String start = "The subgroup column " + Labels.quote(column.name());
        if (column.labels().size() == 1) {
            return Optional.of(
                    start + " has only one level, so its subgroup is the whole trial. Take it out of subgroups.");
        }
        long pairs = IntStream.range(0, trial.size())
                .mapToObj(i -> List.of(trial.arm()[i], column.text(i)))
                .distinct()
                .count();
        return pairs == trial.arms().size()
                ? Optional.of(
                        start + " does not vary within any arm, so it only repeats the arms. Take it out of subgroups.")
                : Optional.empty();
    }

    /** Warns when the baseline's exposure seems to be in another unit than the visits'. That is harmless in a covariate, but makes a change from baseline wrong. */
    private static Optional<String> baselineInAnotherUnit(Trial trial) {
        Baseline baseline = trial.baseline();
        if (baseline == null) {
            return Optional.empty();
        }
        int[] people = IntStream.range(0, trial.size())
                .filter(i -> trial.arm()[i] == 0 && !Double.isNaN(baseline.rate(i)))
                .toArray();
        int[] cells = Arrays.stream(people)
                .flatMap(i -> Arrays.stream(trial.retainedVisits(i)).map(j -> trial.cell(i, j)))
                .toArray();
        double before = Arrays.stream(people)
                        .mapToDouble(i -> baseline.count()[i])
                        .sum()
                / Arrays.stream(people).mapToDouble(i -> baseline.exposure()[i]).sum();
        double time =
                Arrays.stream(cells).mapToDouble(cell -> trial.exposure()[cell]).sum();
        double after =
                Arrays.stream(cells).mapToDouble(cell -> trial.count()[cell]).sum() / time;
        boolean byDefault =
                Arrays.stream(baseline.exposure()).allMatch(exposure -> exposure == 1) && time != cells.length;
        double factor = Math.max(before / after, after / before);
        return Double.isFinite(factor) && factor > (byDefault ? FAR_BY_DEFAULT : FAR)
                ? Optional.of(
                        "The reference arm's rate at baseline is " + Numbers.fixed(factor, 1) + " times "
                                + (before > after ? "higher" : "lower") + " than at the visits"
                                + (byDefault ? ", with a baseline exposure of 1" : "")
                                + ". Check that baseline.exposure is the time that the baseline count covers, in the visits' unit: every change and responder depends on it.")
                : Optional.empty();
    }
}

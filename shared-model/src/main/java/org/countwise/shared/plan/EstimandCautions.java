package org.countwise.shared.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;

/** What is doubtful, though not wrong, in the estimands that are asked of a trial. */
public final class EstimandCautions {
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
            for (String name : estimand.subgroupColumns()) {
                if (trial.covariates().stream()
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
}

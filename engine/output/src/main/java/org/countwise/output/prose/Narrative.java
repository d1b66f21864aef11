package org.countwise.output.prose;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.trial.Column;
import org.jspecify.annotations.Nullable;

/**
 * What the methods are told of: an analysis that was done, in the past tense, or a plan that has no data yet, in the future tense.
 *
 * @param fit null for a plan without data
 */
public record Narrative(
        Plan plan, Workload workload, @Nullable FittedModel fit) {
    /** Stands for the active arms of a plan that leaves it to the data to name them. */
    public static final String ANY_ACTIVE_ARM = "Active arm";

    public static Narrative of(Results results) {
        return new Narrative(results.plan(), results.workload(), results.fit());
    }

    public static Narrative planned(Plan plan) {
        return new Narrative(plan, Workload.of(plan, true, RuleSet.numbered(List.of(plan.ruleSet()))), null);
    }

    /** The same templates in this narrative's tense. They can test {@code planned}, which is true when there are no data. */
    Prose inTense(Prose words) {
        return (fit == null ? words.inFutureTense() : words).with("planned", fit == null);
    }

    /** The arms as they are printed, the reference first. */
    public List<String> arms() {
        if (fit != null) {
            return fit.trial().arms();
        }
        InputSpec.Arms arms = plan.input().arms();
        return Stream.concat(
                        Stream.of(arms.reference()),
                        requireNonNullElse(arms.active(), List.of(ANY_ACTIVE_ARM)).stream())
                .map(arms::printed)
                .toList();
    }

    /** An estimand's contrasts among all its participants. */
    public List<EstimateKey> pairs(Estimand estimand) {
        List<String> arms = arms();
        Stream<List<String>> pairs = fit == null && !estimand.compare().isEmpty()
                ? estimand.compare().stream()
                : estimand.pairsIn(arms).stream().map(pair -> List.of(arms.get(pair[0]), arms.get(pair[1])));
        return pairs.map(pair -> new EstimateKey(estimand.name(), "", pair.get(0), pair.get(1), ""))
                .toList();
    }

    /** True when the effect of this one of the {@link #covariates} differs by arm. */
    boolean differsByArm(int covariate) {
        if (fit != null) {
            return fit.trial().covariates().get(covariate).byArm();
        }
        InputSpec input = plan.input();
        int k = covariate - (input.baseline() == null ? 0 : 1);
        return k >= 0 && input.covariates().get(k).byArm();
    }

    /** The names of the imputation model's covariates. The baseline, if there is one, is the first. */
    List<String> covariates() {
        return fit != null
                ? fit.trial().covariates().stream().map(Column::name).toList()
                : Stream.concat(
                                Stream.ofNullable(plan.input().baseline()).map(baseline -> Estimand.BASELINE),
                                plan.input().covariates().stream().map(InputSpec.Covariate::term))
                        .toList();
    }
}

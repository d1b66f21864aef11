package org.countwise.shared.plan;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of a plan that says how the data files become a trial. */
public record InputSpec(
        DataSpec data,
        Arms arms,
        List<String> visits,
        PerVisit plannedExposure,
        @Nullable Baseline baseline,
        List<Covariate> covariates,
        Trigger trigger,
        @Nullable Outcome outcome) {

    /** The reference arm, and the active ones; null stands for every other arm. The labels are names to print. */
    public record Arms(
            String reference,
            @Nullable List<String> active,
            @Nullable Map<String, String> labels) {
        /** The name under which an arm is printed. */
        public String printed(String arm) {
            return labels == null ? arm : labels.getOrDefault(arm, arm);
        }
    }

    /** The words for what is counted and for the exposure's unit, and for how many units rates are shown. */
    public record Outcome(@Nullable String name, @Nullable String unit, double per) {}

    /** A baseline count: the rows at {@code visit}, or the participant column {@code count}. */
    public record Baseline(
            @Nullable String visit,
            @Nullable String count,
            @Nullable ColumnOrNumber exposure) {}

    /** A participant column in the model. A null type is decided by the values. */
    public record Covariate(
            String column,
            @Nullable CovariateType type,
            @Nullable String reference) {}

    public enum CovariateType implements Keyed {
        NUMERIC,
        CATEGORICAL
    }

    public InputSpec withFile(String name) {
        return new InputSpec(
                data.withFile(name), arms, visits, plannedExposure, baseline, covariates, trigger, outcome);
    }

    /** With the defaults that only the data decide. */
    public InputSpec with(Arms newArms, List<Covariate> newCovariates) {
        return new InputSpec(data, newArms, visits, plannedExposure, baseline, newCovariates, trigger, outcome);
    }
}

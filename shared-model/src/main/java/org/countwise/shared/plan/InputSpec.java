package org.countwise.shared.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a plan that says how the data files become a trial. */
public record InputSpec(
        DataSpec data,
        Arms arms,
        List<String> visits,
        PerVisit plannedExposure,
        @Nullable Baseline baseline,
        List<Covariate> covariates,
        Trigger trigger) {

    /** The reference arm, and the active ones; null stands for every other arm. */
    public record Arms(String reference, @Nullable List<String> active) {}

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
        return new InputSpec(data.withFile(name), arms, visits, plannedExposure, baseline, covariates, trigger);
    }

    /** With the defaults that only the data decide. */
    public InputSpec with(Arms newArms, List<Covariate> newCovariates) {
        return new InputSpec(data, newArms, visits, plannedExposure, baseline, newCovariates, trigger);
    }
}

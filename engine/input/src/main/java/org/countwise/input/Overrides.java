package org.countwise.input;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Map;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Values that a caller gives in place of the plan's own. A null leaves the plan's value as it is.
 *
 * @param factors columns that hold categories, each with its first level. A covariate takes these as its type and reference where the plan gives none.
 */
public record Overrides(
        @Nullable Path data,
        @Nullable Path participants,
        Map<String, String> factors,
        @Nullable Long seed,
        @Nullable Integer imputations) {
    public static final Overrides NONE = new Overrides(null, null, null);

    public Overrides(@Nullable Path data, @Nullable Long seed, @Nullable Integer imputations) {
        this(data, null, Map.of(), seed, imputations);
    }

    public Plan apply(Plan written) {
        Plan plan = written.with(
                requireNonNullElse(seed, written.seed()), requireNonNullElse(imputations, written.imputations()));
        if (plan.imputations() < 2) {
            throw new InputException(
                    "imputations", "Rubin's rules need at least 2 imputations, not " + plan.imputations() + ".");
        }
        Limit.IMPUTATIONS.check(plan.imputations(), "imputations", plan.imputations() + " imputations are");
        InputSpec input = plan.input().withFiles(data, participants);
        return plan.with(input.with(
                input.arms(), input.covariates().stream().map(this::typed).toList()));
    }

    private InputSpec.Covariate typed(InputSpec.Covariate spec) {
        if (spec.type() == InputSpec.CovariateType.NUMERIC || spec.transform() != null) {
            return spec;
        }
        return factors.entrySet().stream()
                .filter(factor -> factor.getKey().equalsIgnoreCase(spec.column()))
                .findFirst()
                .map(factor -> new InputSpec.Covariate(
                        spec.column(),
                        InputSpec.CovariateType.CATEGORICAL,
                        requireNonNullElse(spec.reference(), factor.getValue()),
                        null,
                        spec.missing(),
                        spec.byArm()))
                .orElse(spec);
    }
}

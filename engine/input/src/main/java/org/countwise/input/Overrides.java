package org.countwise.input;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;
import org.jspecify.annotations.Nullable;

/** What a caller puts in place of the plan's own values; null leaves one as it is. */
public record Overrides(
        @Nullable Path data, @Nullable Long seed, @Nullable Integer imputations) {
    public static final Overrides NONE = new Overrides(null, null, null);

    public Plan apply(Plan written) {
        Plan plan = written.with(
                requireNonNullElse(seed, written.seed()), requireNonNullElse(imputations, written.imputations()));
        if (plan.imputations() < 2) {
            throw new InputException(
                    "imputations", "Rubin's rules need at least 2 imputations, not " + plan.imputations() + ".");
        }
        Limit.IMPUTATIONS.check(plan.imputations(), "imputations", plan.imputations() + " imputations are");
        return data == null ? plan : plan.with(plan.input().withFile(data.toString()));
    }
}

package org.countwise.shared.fit;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;
import org.countwise.shared.trial.Accounting;
import org.countwise.shared.trial.Trial;

/**
 * A plan and its trial, validated and ready to fit.
 *
 * @param inputs the SHA-256 of the plan and of each data file
 */
public record Submission(
        Plan plan, Trial trial, Map<String, String> inputs, List<String> warnings, Accounting accounting) {
    public Submission {
        accounting = requireNonNullElse(accounting, Accounting.NONE);
    }

    public Submission withWarnings(List<String> more) {
        return new Submission(
                plan,
                trial,
                inputs,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                accounting);
    }

    /** Under another plan, whose digest is that of its JSON. */
    public Submission with(Plan other) {
        Map<String, String> digests = new LinkedHashMap<>(inputs);
        digests.put("plan", Sha256.of(Json.bytes(other)));
        return new Submission(other, trial, digests, warnings, accounting);
    }
}

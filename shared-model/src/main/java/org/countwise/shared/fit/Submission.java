package org.countwise.shared.fit;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.text.Sha256;
import org.countwise.shared.trial.Accounting;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * A plan and its trial, validated and ready to fit.
 *
 * @param inputs the SHA-256 of the plan and of each data file
 * @param release the version that read the data; null for 1.0.0
 */
public record Submission(
        Plan plan,
        Trial trial,
        Map<String, String> inputs,
        List<String> warnings,
        Accounting accounting,
        @Nullable String release) {
    public Submission {
        accounting = requireNonNullElse(accounting, Accounting.NONE);
    }

    /** As this release read it. */
    public Submission(
            Plan plan, Trial trial, Map<String, String> inputs, List<String> warnings, Accounting accounting) {
        this(plan, trial, inputs, warnings, accounting, Product.VERSION);
    }

    public Submission withWarnings(List<String> more) {
        return new Submission(
                plan,
                trial,
                inputs,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                accounting,
                release);
    }

    /** Under another plan, whose digest is that of its JSON. */
    public Submission with(Plan other) {
        Map<String, String> digests = new LinkedHashMap<>(inputs);
        digests.put("plan", Sha256.of(Json.bytes(other)));
        return new Submission(other, trial, digests, warnings, accounting, release);
    }

    /** The work that these revisions ask for.  */
    public Workload workload(SortedMap<Integer, RuleSet> revisions) {
        return Workload.of(plan, release, revisions);
    }

    public Workload workload(List<RuleSet> revisions) {
        return workload(RuleSet.numbered(revisions));
    }

    /** As release 1.0.0 would have taken it, which is without the default estimand. */
    public Submission asFirstRelease() {
        return new Submission(plan, trial, inputs, warnings, accounting, null);
    }
}

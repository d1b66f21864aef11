package org.countwise.shared.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.text.Sha256;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.Trial;

/**
 * A plan and its trial, validated and ready to fit.
 *
 * @param inputs the SHA-256 of the plan and of each data file
 * @param release the version of Countwise that read the data
 * @param defaultEstimand true when a plan that names no estimand has the overall rate ratio, as every newly read plan does
 */
public record Submission(
        Plan plan,
        Trial trial,
        Map<String, String> inputs,
        List<String> warnings,
        Disposition accounting,
        String release,
        @Default("true") boolean defaultEstimand) {

    /** Creates a submission that this version has just read. */
    public Submission(
            Plan plan, Trial trial, Map<String, String> inputs, List<String> warnings, Disposition accounting) {
        this(plan, trial, inputs, warnings, accounting, Product.VERSION, true);
    }

    public Submission withWarnings(List<String> more) {
        return new Submission(
                plan,
                trial,
                inputs,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                accounting,
                release,
                defaultEstimand);
    }

    /** Returns a copy with another plan. The new plan's digest is computed from its JSON. */
    public Submission with(Plan other) {
        Map<String, String> digests = new LinkedHashMap<>(inputs);
        digests.put("plan", Sha256.of(Json.bytes(other)));
        return new Submission(other, trial, digests, warnings, accounting, release, defaultEstimand);
    }

    /** Returns the work that these revisions ask for. The first revision is the plan's own rules. */
    public Workload workload(List<RuleSet> revisions) {
        return Workload.of(plan, defaultEstimand, RuleSet.numbered(revisions));
    }
}

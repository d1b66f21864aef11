package org.countwise.shared.fit;

import java.util.Map;
import java.util.SortedMap;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.Default;

/** The small part of a fit's summary that is needed to work out each revision's workload. See {@link Submission} for its components. */
public record FitOutline(
        Plan plan,
        String release,
        @Default("true") boolean defaultEstimand,
        Map<String, String> inputs,
        int traceParts) {

    public Workload workload(SortedMap<Integer, RuleSet> revisions) {
        return Workload.of(plan, defaultEstimand, revisions);
    }
}

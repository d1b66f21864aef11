package org.countwise.shared.fit;

import java.util.Map;
import java.util.SortedMap;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.Default;

/** The small part of a fit's summary that says what work each revision asks for. Its components are those of a {@link Submission}. */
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

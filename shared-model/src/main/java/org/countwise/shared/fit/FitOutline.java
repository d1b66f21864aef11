package org.countwise.shared.fit;

import java.util.Map;
import java.util.SortedMap;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.jspecify.annotations.Nullable;

/** The small part of a fit's summary that says what work each revision asks for. */
public record FitOutline(Plan plan, @Nullable String release, Map<String, String> inputs, int traceParts) {
    public Workload workload(SortedMap<Integer, RuleSet> revisions) {
        return Workload.of(plan, release, revisions);
    }
}

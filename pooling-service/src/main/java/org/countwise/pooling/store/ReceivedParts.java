package org.countwise.pooling.store;

import java.util.Map;
import java.util.SortedMap;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.jspecify.annotations.Nullable;

/**
 * Everything that has arrived so far for one analysis, in whatever order.
 *
 * @param fitted true when the fit's summary and its whole trace are here
 * @param workload null until the fit's summary is here
 * @param rules each rule's progress, by the text of its id
 */
record ReceivedParts(
        SortedMap<Integer, RuleSet> revisions,
        SortedMap<Integer, Status> failures,
        boolean started,
        boolean fitted,
        @Nullable Workload workload,
        Map<String, Tally> rules) {
    /** The progress of one rule or grid point. */
    record Tally(int received, boolean pooled, @Nullable String failure, int revision) {}

    /** Returns a rule's progress in this revision. Rows left by a removed rule of the same name are not counted. */
    Tally of(RuleId rule, int revision) {
        Tally found = rules.get(rule.text());
        return found != null && found.revision == revision ? found : new Tally(0, false, null, revision);
    }

    /** Returns how many completed datasets a scenario has, or 0 until that is known. */
    int datasets(RuleId rule) {
        return workload == null ? 0 : workload.datasets(rule);
    }
}

package org.countwise.pooling.store;

import java.util.Map;
import java.util.SortedMap;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.jspecify.annotations.Nullable;

/**
 * What has arrived of one analysis, in whatever order.
 *
 * @param fitted whether the fit's summary and its whole trace are here
 * @param workload null until the fit's summary is here
 * @param rules by the text of each rule's id
 */
record ReceivedParts(
        SortedMap<Integer, RuleSet> revisions,
        SortedMap<Integer, Status> failures,
        boolean started,
        boolean fitted,
        @Nullable Workload workload,
        Map<String, Tally> rules) {
    /** How far one rule or grid point is. */
    record Tally(int received, boolean pooled, @Nullable String failure, int revision) {}

    /** What is left of a removed rule of the same name does not count. */
    Tally of(RuleId rule, int revision) {
        Tally found = rules.get(rule.text());
        return found != null && found.revision == revision ? found : new Tally(0, false, null, revision);
    }

    /** How many completed datasets a scenario has; 0 until that is known. */
    int datasets(RuleId rule) {
        return workload == null ? 0 : workload.datasets(rule);
    }
}

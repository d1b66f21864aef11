package org.countwise.shared.event;

import java.util.Set;
import java.util.TreeSet;
import org.countwise.shared.plan.Keyed;

/** The topics, by their names after the prefix. */
public enum Topic implements Keyed {
    FIT_REQUESTS,
    FIT_SUMMARIES,
    POSTERIOR_DRAWS,
    COMPLETED_DATASETS,
    ANALYSIS_RESULTS,
    RUBIN_SUMMARIES,
    STATUS,
    DEAD_LETTERS;

    /** Whether its records are pieces of work, which spread over the partitions. */
    public boolean carriesWork() {
        return this == POSTERIOR_DRAWS || this == COMPLETED_DATASETS || this == ANALYSIS_RESULTS;
    }

    /** Whether events of version 2 have a topic of their own, which release 1.0.0 does not read. */
    public boolean hasSecondVersion() {
        return this != RUBIN_SUMMARIES && this != DEAD_LETTERS;
    }

    public String name(String prefix, Lane lane) {
        return prefix + "." + key() + (lane.second() && hasSecondVersion() ? ".v2" : "")
                + (lane.bulk() && (carriesWork() || this == FIT_SUMMARIES) ? ".bulk" : "");
    }

    public static Set<String> names(String prefix) {
        Set<String> names = new TreeSet<>();
        for (Topic topic : values()) {
            Lane.ALL.forEach(lane -> names.add(topic.name(prefix, lane)));
        }
        return names;
    }
}

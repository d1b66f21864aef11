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
    DEAD_LETTERS,
    AUDIT;

    /** True when the topic's records are pieces of work, which are spread over its partitions. */
    public boolean carriesWork() {
        return this == POSTERIOR_DRAWS || this == COMPLETED_DATASETS || this == ANALYSIS_RESULTS;
    }

    /** True when the topic's version 2 events go on a second topic, whose name has {@code .v2}. No later version will add a third. */
    public boolean hasSecondVersion() {
        return this != RUBIN_SUMMARIES && this != DEAD_LETTERS && this != AUDIT;
    }

    public String name(String prefix, TopicVariant lane) {
        return prefix + "." + key() + (lane.second() && hasSecondVersion() ? ".v2" : "")
                + (lane.bulk() && (carriesWork() || this == FIT_SUMMARIES) ? ".bulk" : "");
    }

    public static Set<String> names(String prefix) {
        Set<String> names = new TreeSet<>();
        for (Topic topic : values()) {
            TopicVariant.ALL.forEach(lane -> names.add(topic.name(prefix, lane)));
        }
        return names;
    }
}

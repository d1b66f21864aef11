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

    /** Whether large analyses travel on a twin that ends in {@code .bulk}. */
    public boolean hasBulkTwin() {
        return this == POSTERIOR_DRAWS || this == COMPLETED_DATASETS || this == ANALYSIS_RESULTS;
    }

    public String name(String prefix, boolean bulk) {
        return prefix + "." + key() + (bulk && hasBulkTwin() ? ".bulk" : "");
    }

    public static Set<String> names(String prefix) {
        Set<String> names = new TreeSet<>();
        for (Topic topic : values()) {
            names.add(topic.name(prefix, false));
            names.add(topic.name(prefix, true));
        }
        return names;
    }
}

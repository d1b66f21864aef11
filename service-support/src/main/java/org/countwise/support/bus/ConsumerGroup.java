package org.countwise.support.bus;

import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.event.Topic;
import org.countwise.shared.event.TopicVariant;

/** The services' consumer groups. Each reads both versions of one topic. The channels' settings must use the same names. */
public enum ConsumerGroup {
    FIT_REQUESTS("fit.requests", Topic.FIT_REQUESTS, false),
    FIT_OUTCOMES("fit.outcomes", Topic.STATUS, false),
    AUDIT("fit.audit", Topic.AUDIT, false),
    DRAWS("impute.draws", Topic.POSTERIOR_DRAWS, false),
    BULK_DRAWS("impute.bulk-draws", Topic.POSTERIOR_DRAWS, true),
    STATUSES("pooling.statuses", Topic.STATUS, false),
    FIT_SUMMARIES("pooling.fit-summaries", Topic.FIT_SUMMARIES, false),
    BULK_FIT_SUMMARIES("pooling.bulk-fit-summaries", Topic.FIT_SUMMARIES, true),
    DATASETS("pooling.datasets", Topic.COMPLETED_DATASETS, false),
    BULK_DATASETS("pooling.bulk-datasets", Topic.COMPLETED_DATASETS, true),
    RESULTS("pooling.results", Topic.ANALYSIS_RESULTS, false),
    BULK_RESULTS("pooling.bulk-results", Topic.ANALYSIS_RESULTS, true);

    private final String suffix;
    private final Topic topic;
    private final boolean bulk;

    ConsumerGroup(String suffix, Topic topic, boolean bulk) {
        this.suffix = suffix;
        this.topic = topic;
        this.bulk = bulk;
    }

    public String id(String prefix) {
        return prefix + "." + suffix;
    }

    public Topic topic() {
        return topic;
    }

    public List<String> topics(String prefix) {
        return Stream.of(false, true)
                .map(second -> topic.name(prefix, new TopicVariant(second, bulk)))
                .distinct()
                .toList();
    }
}

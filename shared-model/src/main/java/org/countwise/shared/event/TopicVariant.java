package org.countwise.shared.event;

import java.util.List;

/**
 * Selects which variant of a topic an event travels on.
 *
 * @param second true for an event of version 2, whose topic has {@code .v2} in its name
 * @param bulk true for part of a large analysis, whose topic ends in {@code .bulk}
 */
public record TopicVariant(boolean second, boolean bulk) {
    public static final TopicVariant PLAIN = new TopicVariant(false, false);
    public static final TopicVariant SECOND = new TopicVariant(true, false);
    public static final List<TopicVariant> ALL =
            List.of(PLAIN, SECOND, new TopicVariant(false, true), new TopicVariant(true, true));

    public static TopicVariant of(String topic) {
        return new TopicVariant(topic.endsWith(".v2") || topic.endsWith(".v2.bulk"), topic.endsWith(".bulk"));
    }
}

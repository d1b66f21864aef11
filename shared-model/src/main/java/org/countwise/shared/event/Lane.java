package org.countwise.shared.event;

import java.util.List;

/**
 * Selects which variant of a topic an event travels on.
 *
 * @param second true for an event of version 2, whose topic has {@code .v2} in its name
 * @param bulk true for part of a large analysis, whose topic ends in {@code .bulk}
 */
public record Lane(boolean second, boolean bulk) {
    public static final Lane PLAIN = new Lane(false, false);
    public static final Lane SECOND = new Lane(true, false);
    public static final List<Lane> ALL = List.of(PLAIN, SECOND, new Lane(false, true), new Lane(true, true));

    public static Lane of(String topic) {
        return new Lane(topic.endsWith(".v2") || topic.endsWith(".v2.bulk"), topic.endsWith(".bulk"));
    }
}

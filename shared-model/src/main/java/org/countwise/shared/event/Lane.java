package org.countwise.shared.event;

import java.util.List;

/**
 * Which of a topic's twins an event travels on.
 *
 * @param second whether it is of version 2, on a topic with {@code .v2}
 * @param bulk whether it is part of a large analysis, on a topic that ends in {@code .bulk}
 */
public record Lane(boolean second, boolean bulk) {
    public static final Lane PLAIN = new Lane(false, false);
    public static final Lane SECOND = new Lane(true, false);
    public static final List<Lane> ALL = List.of(PLAIN, SECOND, new Lane(false, true), new Lane(true, true));

    public static Lane of(String topic) {
        return new Lane(topic.endsWith(".v2") || topic.endsWith(".v2.bulk"), topic.endsWith(".bulk"));
    }
}

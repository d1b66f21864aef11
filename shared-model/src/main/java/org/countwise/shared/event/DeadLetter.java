package org.countwise.shared.event;

import org.jspecify.annotations.Nullable;

/**
 * A record that could not be read or processed.
 *
 * @param analysisId empty when the record named none
 * @param value the record's value, left out when it is too large to copy
 */
public record DeadLetter(
        String analysisId,
        int revision,
        String topic,
        int partition,
        long offset,
        String cause,
        byte @Nullable [] value)
        implements Event {
    @Override
    public String part() {
        return topic + "/" + partition + "/" + offset;
    }
}

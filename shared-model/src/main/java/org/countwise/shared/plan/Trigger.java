package org.countwise.shared.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How each participant's first affected visit is found, and what becomes of counts recorded from then on. */
public record Trigger(
        Type type, @Nullable String column, @Nullable List<Double> visitTimes, RecordedAfter recordedAfter) {
    public enum Type implements Keyed {
        DROPOUT,
        FIRST_MISSING,
        VISIT,
        TIME,
        NONE
    }

    public enum RecordedAfter implements Keyed {
        SET_ASIDE,
        KEEP
    }
}

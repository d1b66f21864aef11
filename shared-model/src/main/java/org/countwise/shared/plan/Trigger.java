package org.countwise.shared.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How each participant's first affected visit is found, and what becomes of counts recorded from then on.
 *
 * @param partialPeriod null for {@code as-recorded}
 * @param completeAbove the share of its planned exposure from which a last period is whole; null for 1
 */
public record Trigger(
        Type type,
        @Nullable String column,
        @Nullable List<Double> visitTimes,
        RecordedAfter recordedAfter,
        @Nullable PartialPeriod partialPeriod,
        @Nullable Double completeAbove) {
    public enum Type implements Keyed {
        DROPOUT,
        FIRST_MISSING,
        VISIT,
        TIME,
        NONE
    }

    public enum RecordedAfter implements Keyed {
        SET_ASIDE,
        KEEP,
        MODEL
    }

    public enum PartialPeriod implements Keyed {
        AS_RECORDED,
        COMPLETE
    }

    public Trigger {
        partialPeriod = partialPeriod == PartialPeriod.AS_RECORDED ? null : partialPeriod;
    }

    /** Whether counts recorded from the trigger onward stay in the completed data. */
    public boolean keepsLater() {
        return recordedAfter != RecordedAfter.SET_ASIDE;
    }
}

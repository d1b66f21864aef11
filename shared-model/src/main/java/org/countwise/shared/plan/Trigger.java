package org.countwise.shared.plan;

import java.util.List;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * How each participant's first affected visit is found, and what becomes of counts recorded from then on.
 *
 * @param completeAbove a last period with at least this share of its planned exposure counts as whole
 */
public record Trigger(
        Type type,
        @Nullable String column,
        @Nullable List<Double> visitTimes,
        RecordedAfter recordedAfter,
        @Default("as-recorded") PartialPeriod partialPeriod,
        @Default("1") double completeAbove) {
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

    /** True when the rest of a period that was cut short is imputed. */
    public boolean completesPeriods() {
        return partialPeriod == PartialPeriod.COMPLETE;
    }

    /** Whether counts recorded from the trigger onward stay in the completed data. */
    public boolean keepsLater() {
        return recordedAfter != RecordedAfter.SET_ASIDE;
    }
}

package org.countwise.shared.plan;

import java.util.List;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * How each participant's first affected visit is found, and what becomes of counts recorded from then on.
 *
 * @param name that of an event in {@code triggers}; empty for a plan's one {@code trigger}
 * @param completeAbove a last period with at least this share of its planned exposure counts as whole
 */
public record Trigger(
        @Default("") String name,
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

    /** True when counts can be recorded from this event onward. None can after dropout. */
    public boolean precedesCounts() {
        return type != Type.DROPOUT && type != Type.NONE;
    }
}

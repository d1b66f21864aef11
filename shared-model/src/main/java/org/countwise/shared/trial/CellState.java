package org.countwise.shared.trial;

/** What is known of one participant's count at one visit, and so what the analysis does with it. */
public enum CellState {
    /** It was recorded before the trigger. It enters the fit and stays in the completed data. */
    RETAINED,
    /** It was recorded from the trigger onward, and stays in the completed data. */
    KEPT,
    /** It was recorded from the trigger onward, and an imputed count takes its place. */
    SET_ASIDE,
    /** It was not recorded, and is imputed. */
    MISSING,
    /** The first part of its period was recorded, and the rest is imputed. */
    CUT_SHORT,
    /** The period does not exist for this participant. It has no count, and none is imputed. */
    ABSENT;

    /** True when the recorded count stays in the completed data as it is. */
    public boolean hasCount() {
        return this == RETAINED || this == KEPT;
    }

    /** True when all or part of the count is imputed. */
    public boolean isImputed() {
        return exists() && !hasCount();
    }

    /** True when the completed data have a count for it. */
    public boolean exists() {
        return this != ABSENT;
    }
}

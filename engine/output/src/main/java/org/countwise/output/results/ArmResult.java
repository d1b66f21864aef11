package org.countwise.output.results;

import java.util.function.IntSupplier;
import org.countwise.shared.result.Interval;

/** One arm's own value under one rule, with the number of participants behind it. It is a row of {@code estimand-arms.csv}. */
public final class ArmResult {
    static final Interval NO_VALUE = new Interval(Double.NaN, Double.NaN, Double.NaN);

    /** It stands beside the rate ratios by visit, which are shown without the arms' values. */
    static final ArmResult NONE = new ArmResult(NO_VALUE, () -> 0);

    private final Interval interval;
    private final IntSupplier participants;

    ArmResult(Interval interval, IntSupplier participants) {
        this.interval = interval;
        this.participants = participants;
    }

    public Interval interval() {
        return interval;
    }

    /** How many of the arm's participants are in the estimand's population and subgroup, and have a part in the estimate. */
    public int participants() {
        return participants.getAsInt();
    }
}

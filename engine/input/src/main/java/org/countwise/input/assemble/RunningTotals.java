package org.countwise.input.assemble;

import java.util.function.Supplier;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;

/** Turns each participant's running totals into counts for each period, for {@code data.cumulative}. */
final class RunningTotals {
    private final CountParser cells;
    private final RepeatedWarning afterGaps = new RepeatedWarning();
    private double last;
    private boolean gap;

    RunningTotals(CountParser cells) {
        this.cells = cells;
    }

    /** Starts again from 0, as for the next participant. */
    void restart() {
        last = 0;
        gap = false;
    }

    /** Notes a period whose total is not known. */
    void skip() {
        gap = true;
    }

    /**
     * Returns the events since the previous total. After a gap it returns NaN, since they cannot be shared between the
     * periods.
     */
    double next(double total, ParticipantRows person, ParticipantRows.Reading reading, Supplier<String> at) {
        double before = last;
        boolean unknown = gap;
        last = total;
        gap = false;
        if (total < before) {
            cells.refuse(
                    "falls",
                    "data.cumulative",
                    person,
                    reading,
                    () -> "the running total falls from " + Numbers.exact(before) + " to " + Numbers.exact(total)
                            + at.get() + ". Correct it or, if the counts are for each period, remove data.cumulative.");
            return 0;
        }
        if (unknown) {
            afterGaps.add(() -> cells.place(person, reading));
        }
        return unknown ? Double.NaN : total - before;
    }

    void report(Problems problems) {
        afterGaps.warn(
                problems,
                "running total",
                (many, first) ->
                        "data.cumulative: after a gap, a total does not say in which period the events fell. The count is missing for "
                                + many + " that follow one, first at " + first + ".");
    }
}

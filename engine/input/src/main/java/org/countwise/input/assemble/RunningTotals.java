package org.countwise.input.assemble;

import java.util.function.Supplier;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;

/** Differences each participant's running totals, for {@code data.cumulative}. */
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

    /** The events since the total before; NaN after a gap, where they cannot be shared out between the periods. */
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

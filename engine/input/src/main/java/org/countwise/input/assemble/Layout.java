package org.countwise.input.assemble;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.ParsedFiles;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Problems;

/** One way in which a file records its counts. A layout turns each participant's rows into totals for the plan's visits. */
interface Layout {
    /**
     * What a layout reads from, and reports to.
     *
     * @param notes sentences for {@code check} and the report, which are not warnings
     */
    record Context(
            InputSpec input,
            ParsedFiles files,
            CountParser cells,
            CountPatterns patterns,
            Ledger ledger,
            List<String> notes,
            Problems problems,
            Map<ParticipantRows, Due> ends) {
        Due due(ParticipantRows person) {
            return Objects.requireNonNull(ends.get(person));
        }
    }

    /** Returns the participants' totals in their order, and enters each of their rows in the ledger. */
    List<VisitTotals> totals(List<ParticipantRows> people);

    static Layout of(Context context) {
        if (context.input().data().listsEvents()) {
            return new EventSums(context);
        }
        return context.files().layout().byDay() ? new DiarySums(context) : new VisitSums(context);
    }
}

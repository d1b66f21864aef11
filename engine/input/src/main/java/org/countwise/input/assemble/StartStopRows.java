package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.List;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.ParticipantRows.Reading;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Span;

/** Takes the time at risk from rows that each run from {@code data.start} to {@code data.day}, as in survival analysis. */
final class StartStopRows implements EventHistory.Step {
    private final Layout.Context context;
    private final DataSpec spec;
    private final CountParser cells;
    private final RepeatedWarning oneDayGaps = new RepeatedWarning();
    private final RepeatedWarning uncovered = new RepeatedWarning();
    private long joins;
    private boolean anyGap;

    StartStopRows(Layout.Context context) {
        this.context = context;
        spec = context.input().data();
        cells = context.cells();
    }

    @Override
    public EventHistory apply(EventHistory history) {
        ParticipantRows person = history.person();
        List<Span> atRisk = new ArrayList<>();
        Reading previous = null;
        for (Reading row : person.dated()) {
            if (!hasLength(person, row) || (previous != null && !follows(person, previous, row))) {
                continue;
            }
            Span span = new Span(
                    spec.time().endOf(row.otherDay()),
                    Math.min(history.last(), spec.time().endOf(row.day())));
            if (span.length() > 0) {
                atRisk.add(span);
            }
            previous = row;
        }
        double covered = person.dated().stream()
                .mapToDouble(Reading::day)
                .filter(day -> !Double.isNaN(day))
                .max()
                .orElse(0);
        if (spec.time().endOf(covered) < history.last()) {
            uncovered.add(() -> Labels.quote(person.id()));
        }
        return history.with(history.events(), atRisk);
    }

    private boolean hasLength(ParticipantRows person, Reading row) {
        if (Double.isNaN(row.day()) != Double.isNaN(row.otherDay())) {
            cells.refuse(
                    "no start",
                    "data.start",
                    person,
                    row,
                    () ->
                            "the row needs both a start (data.start) and a day (data.day). Fill in the one that is missing.");
        } else if (row.otherDay() > row.day()) {
            cells.refuse(
                    "backward",
                    "data.start",
                    person,
                    row,
                    () -> "the row runs backward, " + interval(row) + ". data.start must not be after data.day.");
        }
        return row.otherDay() < row.day();
    }

    private boolean follows(ParticipantRows person, Reading previous, Reading row) {
        double gap = spec.time().endOf(row.otherDay()) - spec.time().endOf(previous.day());
        if (gap < -Span.ROUNDING) {
            boolean repeats = row.day() == previous.day() && row.otherDay() == previous.otherDay();
            if (!repeats || spec.events().duplicates() != EventSpec.Duplicates.DROP) {
                cells.refuse(
                        "overlap",
                        "data.start",
                        person,
                        row,
                        () -> "the time " + interval(row) + " overlaps that of row " + previous.row() + ", "
                                + interval(previous) + ". "
                                + (repeats
                                        ? "Remove a repeated row, or set data.duplicates: drop. A second event on the same day takes a row that starts on that day."
                                        : "data.start and data.day must both count from the start of the trial."));
            }
            return false;
        }
        joins++;
        anyGap |= gap > 1;
        if (gap == 1) {
            oneDayGaps.add(() -> cells.place(person, row));
        }
        return true;
    }

    private static String interval(Reading row) {
        return "from day " + Numbers.rounded(row.otherDay()) + " to day " + Numbers.rounded(row.day());
    }

    @Override
    public void report() {
        if (2 * oneDayGaps.total() > joins) {
            oneDayGaps.warn(
                    context.problems(),
                    "row",
                    (many, first) -> "A day is not at risk before each of " + many
                            + ", because it starts one day after the row before it ends. The first is " + first
                            + ". A row covers the time after data.start, so if that column holds the first day at risk, subtract 1 from it.");
        }
        // A file that leaves gaps between its rows evidently means to leave them at the end too.
        if (anyGap) {
            return;
        }
        uncovered.warn(
                context.problems(),
                "participant",
                (many, first) -> "data.followUp is after the last row of " + many + ", such as " + first
                        + ". That time is in no row, so it is not at risk and is not imputed. If they were at risk, add a row for it.");
    }
}

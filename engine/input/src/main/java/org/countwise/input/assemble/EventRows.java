package org.countwise.input.assemble;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.countwise.input.assemble.EventHistory.Event;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.ParticipantRows.Reading;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Span;
import org.jspecify.annotations.Nullable;

/** Reads a participant's rows as events, a death and an end of follow-up. */
final class EventRows {
    private final Layout.Context context;
    private final DataSpec spec;
    private final CountParser cells;
    private final Ledger ledger;
    private final @Nullable StatusCodes status;
    private final RepeatedWarning late = new RepeatedWarning();
    private final RepeatedWarning undated = new RepeatedWarning();
    private final RepeatedWarning atZero = new RepeatedWarning();
    private final RepeatedWarning unfollowed = new RepeatedWarning();

    EventRows(Layout.Context context) {
        this.context = context;
        spec = context.input().data();
        cells = context.cells();
        ledger = context.ledger();
        status = spec.events().status() == null
                ? null
                : new StatusCodes(spec.events().status());
    }

    /** True for the layouts of survival analysis, whose times start at 0. An event at time 0 then belongs to day 1. */
    static boolean countsFromZero(DataSpec spec) {
        return spec.events().start() != null
                || spec.events().status() != null
                || requireNonNull(spec.tally().day()).areSeveral();
    }

    /** Returns the history of somebody who is at risk throughout. {@code followUp} is their last day, or NaN to take it from the rows. */
    EventHistory read(ParticipantRows person, double followUp) {
        List<Event> events = new ArrayList<>();
        double lastRow = Double.NaN;
        double listed = context.due(person).death();
        double death = listed;
        for (Reading row : person.dated()) {
            boolean dies = status != null && status.of(row.count()) == StatusCodes.Meaning.DEATH;
            double count = count(person, row);
            double time = spec.time().endOf(row.day());
            if (Double.isNaN(time)) {
                withoutDay(person, row, count, dies);
                continue;
            }
            lastRow = time;
            if (dies) {
                if (Double.isFinite(listed) && Math.abs(time - listed) >= 1) {
                    cells.refuse(
                            "two deaths",
                            "death.column",
                            person,
                            row,
                            () -> "the row is a death on day " + Numbers.rounded(row.day())
                                    + " (data.status), but death.column gives day " + Numbers.rounded(listed)
                                    + ". Correct one of them.");
                }
                death = Math.min(death, time);
                ledger.add(Ledger.RowUse.DEATH);
            } else if (count == 0) {
                ledger.add(Ledger.RowUse.NO_EVENT);
            } else {
                events.add(new Event(time, count, row));
            }
        }
        double last =
                Math.min(death, Double.isNaN(followUp) ? lastRow : spec.time().endOf(followUp));
        if (Double.isNaN(last)) {
            unfollowed.add(() -> Labels.quote(person.id()));
            return new EventHistory(person, List.of(), List.of(), Double.NEGATIVE_INFINITY, death);
        }
        return new EventHistory(
                person,
                followed(person, events, last, death),
                List.of(new Span(Double.NEGATIVE_INFINITY, last)),
                last,
                death);
    }

    private boolean listsDeaths() {
        return !context.input().dayColumns().containsKey("death.column");
    }

    private double count(ParticipantRows person, Reading row) {
        if (status != null) {
            return status.of(row.count()) == StatusCodes.Meaning.EVENT ? 1 : 0;
        }
        return spec.roles().count() == null ? 1 : cells.count(person, row, 0, () -> "");
    }

    private void withoutDay(ParticipantRows person, Reading row, double count, boolean dies) {
        ledger.add(Ledger.RowUse.NO_COUNT);
        boolean everyRowIsAnEvent = status == null && spec.roles().count() == null;
        // A participant's only row may be there just to list them.
        if (everyRowIsAnEvent && person.dated().size() == 1) {
            undated.add(() -> cells.place(person, row));
        } else if (count > 0 || dies) {
            cells.refuse(
                    "no day",
                    "data.day",
                    person,
                    row,
                    () -> "the " + (dies ? "death" : "event")
                            + " has no day (data.day). Fill it in, or remove the row.");
        } else if (spec.tally().followUp() == null && person.dated().size() > 1) {
            cells.refuse(
                    "no end",
                    "data.day",
                    person,
                    row,
                    () ->
                            "the row has no day (data.day), so the end of follow-up is not known. Fill it in, or remove the row.");
        }
    }

    private List<Event> followed(ParticipantRows person, List<Event> events, double last, double death) {
        List<Event> followed = new ArrayList<>();
        for (Event event : events) {
            Reading row = event.row();
            if (event.time() > death) {
                cells.refuse(
                        "after death",
                        listsDeaths() ? "data.status" : "death.column",
                        person,
                        row,
                        () -> "the event on day " + Numbers.rounded(row.day()) + " is after the participant's death ("
                                + (listsDeaths() ? "data.status.death" : "death.column") + "). Correct one of them.");
            } else if (event.time() > last) {
                late.add(() -> cells.place(person, row));
                ledger.add(Ledger.RowUse.AFTER_FOLLOW_UP);
            } else if (row.day() == 0
                    && last > 0
                    && countsFromZero(spec)
                    && !(spec.events().start() != null && row.otherDay() < 0)) {
                atZero.add(() -> cells.place(person, row));
                followed.add(new Event(Math.min(1, last), event.count(), row));
            } else {
                followed.add(event);
            }
        }
        followed.sort(Comparator.comparingDouble(Event::time));
        return followed;
    }

    void report() {
        Problems problems = context.problems();
        if (status != null) {
            status.report(context.notes(), problems);
        }
        String unit = late.total() > ledger.rows(Ledger.RowUse.USED)
                ? " That is most of them, so check that data.day and data.followUp are in the same unit."
                : "";
        late.warn(
                problems,
                "row",
                (many, first) -> "Left out " + many
                        + " of events after the participant's last day (data.followUp). The first is " + first + "."
                        + unit);
        undated.warn(
                problems,
                "participant",
                (many, first) -> "A lone row with no day (data.day) was taken to mean no event, for " + many
                        + ". The first is " + first + ".");
        atZero.warn(
                problems,
                "event",
                (many, first) -> "Counted " + many + " at time 0 (data.day) on day 1. The first is " + first + ".");
        unfollowed.warn(
                problems,
                "participant",
                (many, first) -> "No row gives a day for " + many + ", such as " + first
                        + ", so they have no follow-up and all their counts are imputed. If they were followed without an event, give each a closing row"
                        + (spec.events().start() == null
                                ? ", or name the column of last days in data.followUp."
                                : "."));
    }
}

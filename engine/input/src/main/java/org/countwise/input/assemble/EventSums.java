package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.NumberParser;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.ParticipantValues;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/**
 * Counts a list of events by window. A window's exposure is the number of its days up to the participant's last day of
 * follow-up.
 */
final class EventSums {
    /** Follow-up that is typically this many times the schedule's length is probably in another unit, or is a date. */
    private static final double FAR = 10;

    private final Windows windows;
    private final CountParser cells;
    private final boolean counted;
    private final RepeatedWarning late = new RepeatedWarning();
    private final RepeatedWarning undated = new RepeatedWarning();
    private final RepeatedWarning uncounted = new RepeatedWarning();

    private EventSums(InputSpec input, CountParser cells) {
        windows = new Windows(input);
        this.cells = cells;
        counted = input.data().roles().count() != null;
    }

    /**
     * Returns each participant's totals. {@code listed} is true when a participant file names everybody, including
     * those without events.
     */
    static List<VisitTotals> of(
            InputSpec input,
            List<ParticipantRows> people,
            boolean listed,
            ParticipantValues followUp,
            CountParser cells,
            Problems problems) {
        EventSums sums = new EventSums(input, cells);
        double[] last =
                Arrays.stream(followUp.required("")).map(NumberParser::tidy).toArray();
        List<VisitTotals> totals = new ArrayList<>();
        for (int i = 0; i < last.length; i++) {
            if (last[i] < 0) {
                followUp.refuse(
                        "negative", i, () -> "is negative, and must be the last day of follow-up (data.followUp).");
            }
            totals.add(sums.sum(people.get(i), last[i]));
        }
        sums.report(last, problems);
        if (!listed && people.stream().allMatch(sums::hasAnEvent)) {
            problems.warn(
                    "Everybody in the list of events has at least one, so those with none may be absent, which would raise every rate. List all participants in data.participants.");
        }
        return totals;
    }

    private boolean hasAnEvent(ParticipantRows person) {
        return person.dated().stream()
                .anyMatch(event -> !Double.isNaN(event.day()) && Labels.number(event.count()) != 0);
    }

    private VisitTotals sum(ParticipantRows person, double last) {
        VisitTotals totals = VisitTotals.empty(windows.visits());
        for (int j = 0; j < windows.all().size(); j++) {
            Visit.Days days = windows.all().get(j);
            double exposure = Math.min(last, days.last()) - days.first() + 1;
            if (exposure > 0) {
                totals.add(j, 0, exposure);
            }
        }
        for (ParticipantRows.Reading event : person.dated()) {
            Supplier<String> place = () -> cells.place(person, event);
            double count = counted ? cells.count(person, event, 0, () -> "") : 1;
            if (count == 0) {
                continue;
            }
            if (Double.isNaN(event.day())) {
                // A participant's only row may be there just to list them.
                if (counted ? count > 0 : person.dated().size() > 1) {
                    cells.refuse(
                            "no day",
                            "data.day",
                            person,
                            event,
                            () -> "the event has no day (data.day). Fill it in, or remove the row.");
                } else if (!counted) {
                    undated.add(place);
                }
            } else if (event.day() > last) {
                late.add(place);
            } else {
                tally(totals, windows.holding(event.day(), place), count, place);
            }
        }
        return totals;
    }

    /** An unknown number of events makes the window's count unknown. */
    private void tally(VisitTotals totals, int window, double count, Supplier<String> place) {
        if (window >= 0) {
            totals.count()[window] += count;
            if (Double.isNaN(count)) {
                uncounted.add(place);
            }
        }
    }

    private void report(double[] last, Problems problems) {
        windows.report(problems);
        late.warn(
                problems,
                "row",
                (many, first) -> "Left out " + many
                        + " of events after the participant's last day (data.followUp). The first is " + first + ".");
        undated.warn(
                problems,
                "participant",
                (many, first) -> "A lone row with no day (data.day) was taken to mean no event, for " + many
                        + ". The first is " + first + ".");
        uncounted.warn(
                problems,
                "row",
                (many, first) -> "The number of events (data.count) is missing in " + many
                        + ", which makes the count of the whole window missing. The first is " + first + ".");
        int end = windows.all().get(windows.visits() - 1).last();
        if (2 * Arrays.stream(last).filter(day -> day > FAR * end).count() > last.length) {
            problems.warn("Most of data.followUp is over ten times the last window's end, day " + end
                    + ". Check that it holds study days, and not dates.");
        }
    }
}

package org.countwise.input.assemble;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.countwise.input.assemble.EventHistory.Event;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.ParticipantRows.Reading;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Span;

/** Looks for signs that a list of events is not what the plan takes it for. */
final class EventMistakes {
    /** Follow-up that is typically this many times the schedule's length is probably in another unit. */
    private static final double FAR = 10;

    /** A pattern must hold for at least this many participants to be more than chance. */
    private static final int SEVERAL = 5;

    private static final Pattern CENSORING = Pattern.compile("(?i)cnsr|cens(or(ed|ing)?)?");
    private static final Pattern STATUS = Pattern.compile("(?i).*(status|code|type)");

    private final Layout.Context context;
    private final DataSpec spec;
    private final List<EventHistory> histories;
    private final Problems problems;

    /** Takes the histories as the rows give them, before any events are merged or dropped. */
    EventMistakes(Layout.Context context, List<EventHistory> histories) {
        this.context = context;
        this.histories = histories;
        spec = context.input().data();
        problems = context.problems();
    }

    void check(Windows windows) {
        followUpUnit(windows);
        closingRows();
        if (spec.roles().count() != null) {
            codesAsCounts(requireNonNull(spec.roles().count().column()));
        }
        if (requireNonNull(spec.tally().day()).areSeveral()) {
            histories.forEach(history -> refuseFillingZeros(history.person()));
            gapTimes();
        }
        context.files().layout().unnamedEnd().ifPresent(this::overlaps);
        if (!context.files().hasParticipantFile()
                && histories.stream().noneMatch(history -> history.events().isEmpty())) {
            problems.warn(
                    "Everybody in the list of events has at least one, so those with none may be absent, which would raise every rate. List all participants in data.participants.");
        }
    }

    private void followUpUnit(Windows windows) {
        Span last = windows.span(windows.visits() - 1);
        String followUp = spec.tally().followUp();
        String field = followUp == null ? "data.day" : "data.followUp";
        double longest =
                histories.stream().mapToDouble(EventHistory::last).max().orElse(0);
        long late = context.ledger().rows(Ledger.RowUse.AFTER_FOLLOW_UP);
        if (longest <= last.from() && longest >= 0) {
            problems.add(
                    field,
                    "Nobody is followed into the last window, which starts on day "
                            + windows.all().get(windows.visits() - 1).first() + ". The longest follow-up in column "
                            + Labels.quote(
                                    followUp == null
                                            ? requireNonNull(spec.tally().day())
                                                    .names()
                                                    .get(0)
                                            : followUp)
                            + " (" + field + ") is " + Numbers.rounded(longest) + " days"
                            + (late > 0
                                    ? ", and " + Labels.count(late, "row")
                                            + " of events fall after the participant's last day"
                                    : "")
                            + ". Give every time in the same unit, and name it in data.timeUnit unless it is days.");
        } else if (2
                        * histories.stream()
                                .filter(history -> history.last() > FAR * last.to())
                                .count()
                > histories.size()) {
            problems.warn("Most of " + field + " is over ten times the last window's end, day "
                    + Numbers.exact(last.to()) + ". Check that it holds study days, and not dates.");
        }
    }

    /** An event rarely falls on the very last day, so many that do are closing rows, or show that the closing rows are absent. */
    private void closingRows() {
        List<EventHistory> eventful = histories.stream()
                .filter(history -> !history.events().isEmpty() && !history.died())
                .toList();
        long closing = eventful.stream()
                .filter(history ->
                        history.events().get(history.events().size() - 1).time() == history.last())
                .count();
        boolean sparse = eventful.stream()
                        .mapToDouble(history -> history.events().size())
                        .sum()
                < 0.1 * eventful.stream().mapToDouble(EventHistory::last).sum();
        if (closing < SEVERAL || !sparse) {
            return;
        }
        if (spec.tally().followUp() != null && 2 * closing > eventful.size()) {
            problems.warn(
                    closing + " of the " + eventful.size()
                            + " participants with events have one on their last day (data.followUp). "
                            + (requireNonNull(spec.tally().day()).areSeveral()
                                    ? "If the last day fills the cells that have no event, leave those empty."
                                    : "If those rows only mark the end of follow-up, or censoring, say which rows are events in data.status."));
        } else if (spec.tally().followUp() == null && closing >= 0.9 * eventful.size()) {
            problems.warn("Follow-up ends with an event for " + closing + " of the " + eventful.size()
                    + " participants who have one. If they were followed for longer, every rate is too high: give each a closing row with their last day"
                    + (spec.events().start() == null ? ", or name that column in data.followUp." : "."));
        }
    }

    private void codesAsCounts(String column) {
        List<Boolean> atTheEnd = histories.stream()
                .flatMap(history -> history.events().stream()
                        .filter(event -> event.count() > 1)
                        .map(event -> event.time() == history.last()))
                .toList();
        if (CENSORING.matcher(column).matches()) {
            problems.warn(
                    "Column " + Labels.quote(column)
                            + " (data.count) is named like a mark of censoring, where 0 may be the event. Say which codes are events in data.status.");
        } else if (!atTheEnd.isEmpty()
                && (STATUS.matcher(column).matches() || (atTheEnd.size() >= SEVERAL && !atTheEnd.contains(false)))) {
            problems.warn(
                    "Column " + Labels.quote(column) + " (data.count) is above 1 in "
                            + Labels.count(atTheEnd.size(), "row")
                            + ", and each is counted as that many events. If those are codes, such as 2 for death, use data.status in its place.");
        }
    }

    private void refuseFillingZeros(ParticipantRows person) {
        person.dated().stream()
                .filter(cell -> cell.day() == 0
                        && cell.column() > 0
                        && person.dated().stream().noneMatch(other -> other.day() < 0))
                .findFirst()
                .ifPresent(
                        cell -> context.cells()
                                .refuse(
                                        "zero",
                                        "data.day",
                                        person,
                                        cell,
                                        () -> "column "
                                                + Labels.quote(requireNonNull(
                                                                spec.tally().day())
                                                        .names()
                                                        .get(cell.column()))
                                                + " (data.day) has the day 0. If 0 means no event, list it for those columns in data.missing."));
    }

    private void gapTimes() {
        RepeatedWarning unordered = new RepeatedWarning();
        for (EventHistory history : histories) {
            List<Reading> byDay = history.person().dated();
            if (IntStream.range(1, byDay.size())
                    .anyMatch(k -> byDay.get(k).column() < byDay.get(k - 1).column())) {
                unordered.add(() -> context.cells().place(history.person(), byDay.get(0)));
            }
        }
        unordered.warn(
                problems,
                "participant",
                (many, first) ->
                        "The days in data.day do not rise from column to column for " + many + ". The first is " + first
                                + ". Each must count from the start of the trial, and not from the event before.");
    }

    private void overlaps(String column) {
        RepeatedWarning overlapping = new RepeatedWarning();
        for (EventHistory history : histories) {
            Reading longest = null;
            for (Event event : history.events()) {
                Reading row = event.row();
                // Rows that share an end are more likely to repeat the participant's own end than to be episodes.
                if (longest != null
                        && row.day() > longest.day()
                        && row.day() < longest.otherDay()
                        && row.otherDay() != longest.otherDay()) {
                    overlapping.add(() -> context.cells().place(history.person(), row));
                }
                if (row.otherDay() >= row.day() && (longest == null || row.otherDay() > longest.otherDay())) {
                    longest = row;
                }
            }
        }
        overlapping.warn(
                problems,
                "event",
                (many, first) -> "Going by column " + Labels.quote(column) + ", an earlier event overlaps the start of "
                        + many + ". The first is " + first
                        + ". To merge such events, name that column in data.episodes.end. To confirm that every row counts, set data.duplicates: keep.");
    }
}

package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.List;
import org.countwise.input.assemble.EventHistory.Event;
import org.countwise.input.parse.ParticipantRows.Reading;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Span;

/** Merges events that overlap or follow closely into episodes, and takes their days off the time at risk if the plan says so. */
final class Episodes implements EventHistory.Step {
    private final Layout.Context context;
    private final EventSpec.Episodes spec;
    private final TimeSpec time;
    private final RepeatedWarning open = new RepeatedWarning();
    private final RepeatedWarning shortened = new RepeatedWarning();

    Episodes(Layout.Context context, EventSpec.Episodes spec) {
        this.context = context;
        this.spec = spec;
        time = context.input().data().time();
    }

    @Override
    public EventHistory apply(EventHistory history) {
        List<Event> firsts = new ArrayList<>();
        List<Span> between = new ArrayList<>();
        // An event up to this time is part of the latest episode.
        double reach = Double.NEGATIVE_INFINITY;
        for (Event event : history.events()) {
            if (event.time() > reach + Span.ROUNDING) {
                firsts.add(event);
                between.add(new Span(reach, event.time()));
            } else {
                context.ledger().add(Ledger.RowUse.MERGED);
            }
            reach = Math.max(reach, end(history, event) + spec.mergeWithin());
        }
        if (reach < history.last()) {
            between.add(new Span(reach, history.last()));
        }
        return history.with(firsts, spec.atRisk() ? history.atRisk() : between);
    }

    private double end(EventHistory history, Event event) {
        Reading row = event.row();
        if (spec.end() == null) {
            return event.time();
        }
        if (Double.isNaN(row.otherDay())) {
            open.add(() -> context.cells().place(history.person(), row));
            return history.last();
        }
        if (row.otherDay() < row.day() && time.partialDates() != TimeSpec.PartialDates.REFUSE) {
            shortened.add(() -> context.cells().place(history.person(), row));
        } else if (row.otherDay() < row.day()) {
            context.cells()
                    .refuse(
                            "ends early",
                            "data.episodes.end",
                            history.person(),
                            row,
                            () -> "the event ends on day " + Numbers.rounded(row.otherDay())
                                    + ", before it starts on day " + Numbers.rounded(row.day())
                                    + ". data.episodes.end must hold its last day, and not its duration.");
        }
        return Math.max(event.time(), time.endOf(row.otherDay()));
    }

    @Override
    public void report() {
        open.warn(
                context.problems(),
                "event",
                (many, first) -> "The end (data.episodes.end) is missing for " + many
                        + ". Each lasts to the end of follow-up, so any later event is part of it. The first is "
                        + first + ".");
        shortened.warn(
                context.problems(),
                "event",
                (many, first) -> "The end (data.episodes.end) is before the start for " + many
                        + ", as can happen when a partial date is completed. Each is taken to last one day. The first is "
                        + first + ".");
        context.notes()
                .add("data.episodes merged " + Labels.count(context.ledger().rows(Ledger.RowUse.MERGED), "event")
                        + " into earlier ones.");
    }
}

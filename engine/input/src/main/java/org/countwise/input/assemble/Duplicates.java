package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.List;
import org.countwise.input.assemble.EventHistory.Event;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Finds a participant's second and later rows of events on one day, and keeps or drops them as {@code data.duplicates} says. */
final class Duplicates implements EventHistory.Step {
    private final Layout.Context context;
    private final EventSpec.@Nullable Duplicates choice;
    private final RepeatedWarning repeats = new RepeatedWarning();

    Duplicates(Layout.Context context) {
        this.context = context;
        choice = context.input().data().events().duplicates();
    }

    @Override
    public EventHistory apply(EventHistory history) {
        List<Event> firsts = new ArrayList<>();
        double previous = Double.NaN;
        for (Event event : history.events()) {
            double day = Math.ceil(event.time());
            if (day == previous) {
                repeats.add(() -> context.cells().place(history.person(), event.row()));
            } else {
                firsts.add(event);
            }
            previous = day;
        }
        return choice == EventSpec.Duplicates.DROP ? history.with(firsts, history.atRisk()) : history;
    }

    @Override
    public void report() {
        if (choice == null) {
            repeats.warn(
                    context.problems(),
                    "event",
                    (many, first) -> "Counted " + many
                            + " on the same day as another of that participant's, which may be duplicates. The first is "
                            + first + ". Set data.duplicates to keep or drop.");
        } else if (choice == EventSpec.Duplicates.DROP) {
            context.ledger().add(Ledger.RowUse.DUPLICATE, repeats.total());
            context.notes()
                    .add("data.duplicates dropped " + Labels.count(repeats.total(), "event")
                            + " on the same day as another.");
        }
    }
}

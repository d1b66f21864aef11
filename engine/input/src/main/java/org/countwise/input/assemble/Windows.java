package org.countwise.input.assemble;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Span;

/**
 * Holds the plan's windows of days, one for each visit and then the baseline's, and counts the rows that fall in none.
 */
final class Windows {
    private final List<Visit.Days> days = new ArrayList<>();
    private final List<Span> spans;
    private final int visits;
    private final RepeatedWarning outside = new RepeatedWarning();
    private final DoubleSummaryStatistics outsideDays = new DoubleSummaryStatistics();
    private boolean anyInside;

    Windows(InputSpec input) {
        input.schedule().forEach(visit -> days.add(requireNonNull(visit.days())));
        visits = days.size();
        if (input.baseline() != null && input.baseline().days() != null) {
            days.add(input.baseline().days());
        }
        TimeSpec time = input.data().time();
        spans = days.stream()
                .map(window -> new Span(time.startOf(window.first()), time.endOf(window.last())))
                .toList();
    }

    List<Visit.Days> all() {
        return days;
    }

    List<Span> spans() {
        return spans;
    }

    Span span(int window) {
        return spans.get(window);
    }

    /** Returns the number of windows, not counting the baseline's. */
    int visits() {
        return visits;
    }

    /** Returns the index of the window that holds a time. When none does, it counts the row, with its study day, as left out and returns −1. */
    int holding(double time, double day, Supplier<String> place) {
        for (int j = 0; j < spans.size(); j++) {
            if (spans.get(j).holds(time)) {
                anyInside = true;
                return j;
            }
        }
        outside.add(place);
        outsideDays.accept(day);
        return -1;
    }

    void report(Problems problems) {
        String range = Numbers.rounded(outsideDays.getMin()) + " to " + Numbers.rounded(outsideDays.getMax());
        if (!anyInside && outside.total() > 0) {
            problems.add(
                    "data.day",
                    "No row falls in a window of visits: data.day runs from " + range
                            + ". It must hold study days, or dates with data.dayOne, or times in data.timeUnit.");
        }
        outside.warn(
                problems,
                "row",
                (many, first) -> "Left out " + many + " outside every window of visits, with days from " + range
                        + ". The first is " + first + ".");
    }
}

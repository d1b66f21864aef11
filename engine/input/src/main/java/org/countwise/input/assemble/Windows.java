package org.countwise.input.assemble;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;

/** The plan's windows of days, by visit with the baseline's last, and a tally of the rows that fall in none. */
final class Windows {
    private final List<Visit.Days> days = new ArrayList<>();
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
    }

    List<Visit.Days> all() {
        return days;
    }

    /** How many there are besides the baseline's. */
    int visits() {
        return visits;
    }

    /** The window that holds the day, or −1. */
    int holding(double day, Supplier<String> place) {
        for (int j = 0; j < days.size(); j++) {
            if (day >= days.get(j).first() && day <= days.get(j).last()) {
                anyInside = true;
                return j;
            }
        }
        outside.add(place);
        outsideDays.accept(day);
        return -1;
    }

    void report(Problems problems) {
        String range = Numbers.exact(outsideDays.getMin()) + " to " + Numbers.exact(outsideDays.getMax());
        if (!anyInside && outside.total() > 0) {
            problems.add(
                    "data.day",
                    "No row falls in a window of visits: data.day runs from " + range
                            + ". It must hold study days, not dates.");
        }
        outside.warn(
                problems,
                "row",
                (many, first) -> "Left out " + many + " outside every window of visits, with days from " + range
                        + ". The first is " + first + ".");
    }
}

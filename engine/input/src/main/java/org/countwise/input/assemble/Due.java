package org.countwise.input.assemble;

import java.util.List;
import org.countwise.input.parse.NumberParser;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.trial.Span;

/**
 * How much of each period was due from one participant, who may have died or whose follow-up was planned to end early.
 *
 * @param periods the time that each visit covers; empty when the plan does not say, and nobody then has an end
 * @param death the time of death, or infinity
 * @param plannedEnd the time at which follow-up was due to end, or infinity
 */
record Due(InputSpec input, List<Span> periods, double death, double plannedEnd) {
    double end() {
        return Math.min(death, plannedEnd);
    }

    /** The planned exposure, times the share of the period that lies before the participant's end. */
    double exposure(int visit) {
        double planned = input.plannedExposure().at(visit);
        if (periods.isEmpty() || end() >= periods.get(visit).to()) {
            return planned;
        }
        Span period = periods.get(visit);
        return NumberParser.tidy(planned * Math.max(0, end() - period.from()) / period.length());
    }
}

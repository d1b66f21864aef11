package org.countwise.input.assemble;

import java.util.function.IntPredicate;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.trial.PartialPeriods;

/**
 * One participant's periods in a list of events. Each window divides into time at risk, time that was followed but not at risk, time after
 * follow-up ended, and time after death.
 *
 * @param atRisk each window's days at risk
 * @param last the end of follow-up
 * @param death the time of death, or infinity
 */
record FollowedPeriods(InputSpec input, Windows windows, double[] atRisk, double last, double death)
        implements Periods {

    double notAtRisk(int visit) {
        double days = upTo(last, visit) - atRisk[visit];
        return days < Span.ROUNDING ? 0 : days;
    }

    double notFollowed(int visit) {
        return upTo(death, visit) - upTo(last, visit);
    }

    double afterDeath(int visit) {
        return windows.span(visit).length() - upTo(death, visit);
    }

    private double upTo(double time, int visit) {
        return windows.span(visit).overlap(new Span(Double.NEGATIVE_INFINITY, time));
    }

    @Override
    public double toImpute(int visit, IntPredicate used) {
        if (atRisk[visit] == 0 && notAtRisk(visit) > 0) {
            return input.trigger().completesPeriods() ? completed(visit, 0) : 0;
        }
        double planned = input.plannedExposure().at(visit);
        double length = windows.span(visit).length();
        double open = upTo(death, visit) - notAtRisk(visit);
        return open == length ? planned : planned * open / length;
    }

    /** The rest runs from the end of follow-up to the end of the window, or to death or the end of the planned exposure if that is sooner. */
    @Override
    public double completed(int visit, double recorded) {
        double due = Math.min(upTo(death, visit), input.plannedExposure().at(visit));
        return PartialPeriods.isShort(upTo(last, visit), due, input.trigger().completeAbove())
                ? due - notAtRisk(visit)
                : recorded;
    }
}

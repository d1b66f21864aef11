package org.countwise.input.assemble;

import java.util.function.IntPredicate;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Span;

/** Says how much of each of one participant's periods is left to impute. Time that was observed, or came after their death or planned end, never is. */
interface Periods {
    Due due();

    /**
     * Returns the exposure of a count that is imputed for the whole visit, or 0 when the period does not exist. {@code used} says at which
     * visits the participant's recorded count stays in the data.
     */
    double toImpute(int visit, IntPredicate used);

    /** Returns the exposure of the last recorded period once its rest is imputed, which is {@code recorded} unless it was cut short. */
    double completed(int visit, double recorded);

    /** Returns the time at which follow-up ended, given the last visit with a count, or −1, and that count's exposure. The plan must give the periods' times. */
    default double followedUntil(int lastVisit, double recorded) {
        if (lastVisit < 0) {
            return 0;
        }
        Span period = due().periods().get(lastVisit);
        return period.from()
                + period.length()
                        * Math.min(1, recorded / due().input().plannedExposure().at(lastVisit));
    }

    /** The periods of a layout that does not say when its counts were observed. Each is due its planned exposure. */
    record AsPlanned(Due due) implements Periods {
        @Override
        public double toImpute(int visit, IntPredicate used) {
            return due.exposure(visit);
        }

        @Override
        public double completed(int visit, double recorded) {
            double planned = due.exposure(visit);
            return PartialPeriods.isShort(
                            recorded, planned, due.input().intercurrent().completeAbove())
                    ? planned
                    : recorded;
        }
    }
}

package org.countwise.input.assemble;

import java.util.function.IntPredicate;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.trial.PartialPeriods;

/** Says how much of each of one participant's periods is left to impute. Time that was observed, or came after death, never is. */
interface Periods {
    /**
     * Returns the exposure of a count that is imputed for the whole visit, or 0 when the period does not exist. {@code used} says at which
     * visits the participant's recorded count stays in the data.
     */
    double toImpute(int visit, IntPredicate used);

    /** Returns the exposure of the last recorded period once its rest is imputed, which is {@code recorded} unless it was cut short. */
    double completed(int visit, double recorded);

    /** The periods of a layout that does not say when its counts were observed. Each is due its planned exposure. */
    record AsPlanned(InputSpec input) implements Periods {
        @Override
        public double toImpute(int visit, IntPredicate used) {
            return input.plannedExposure().at(visit);
        }

        @Override
        public double completed(int visit, double recorded) {
            double planned = input.plannedExposure().at(visit);
            return PartialPeriods.isShort(recorded, planned, input.trigger().completeAbove()) ? planned : recorded;
        }
    }
}

package org.countwise.statistics.dependence;

import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.jspecify.annotations.Nullable;

/** The random part of a simulated participant. It is drawn once, so that their counts under different margins can be compared. */
public interface SimulatedParticipant {

    /** Their count at one visit, were this its margin. A margin whose location is 0 gives 0. */
    int count(int visit, CellLaw law);

    /** The multiplier on all of their rates, at this dispersion. It is 1 under a dependence that has none. */
    default double multiplier(double alpha) {
        return 1;
    }

    /**
     * Replaces their counts from the trigger onward by those that they would have under a rule's margins.
     *
     * @param counts by visit, as they are while the assigned arm continues
     * @param partial what was recorded of the period at the trigger, or null when nothing was
     */
    void complete(int[] counts, int trigger, @Nullable PartialCount partial, ParticipantLaws laws, RandomStream random);

    /** Makes the participants of one simulated trial. */
    @FunctionalInterface
    interface Generator {
        /** {@code noise} has an independent standard normal number for each visit. Any further numbers come from {@code random}. */
        SimulatedParticipant next(double[] noise, RandomStream random);
    }
}

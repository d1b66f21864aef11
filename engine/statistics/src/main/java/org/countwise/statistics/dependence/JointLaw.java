package org.countwise.statistics.dependence;

import org.countwise.statistics.math.RandomStream;

/** The joint distribution of each participant's counts, at one value of the parameters. Several threads may share it. */
public interface JointLaw {

    /** Writes a new count into each of the participant's retained cells, without regard to what was recorded. {@code counts} has the whole trial's cells. */
    void replicate(int participant, RandomStream random, int[] counts);

    /**
     * The randomized PIT residual of each of the participant's retained counts, given the earlier ones. They are uniform under the
     * model, even when dropout depends on the earlier counts.
     */
    double[] conditionalResiduals(int participant, RandomStream random);

    /**
     * The log probability of the participant's fitted counts. Where it has no closed form, it is an integral over this many points,
     * which depend on {@code random} alone.
     */
    double logProbability(int participant, int points, RandomStream random);
}

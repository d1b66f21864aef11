package org.countwise.engine.study;

import java.util.Objects;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.simulate.SimulatedTrial;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.simulate.TrueParameters;
import org.jspecify.annotations.Nullable;

/**
 * What one simulated trial is made from.
 *
 * @param truth null in a calibration study, which draws its own
 */
record Replicate(int participants, @Nullable TrueParameters truth, RandomStream random) {

    SimulatedTrial simulate(Study study) {
        return new SimulatedTrial(study, Objects.requireNonNull(truth), participants, false, random);
    }

    /** The study's own size and parameters, with these random numbers. */
    static Replicate of(Study study, RandomStream random) {
        return new Replicate(study.trial().participants(), study.trial().truth(), random);
    }
}

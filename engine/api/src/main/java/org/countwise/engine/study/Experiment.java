package org.countwise.engine.study;

import java.util.List;
import org.countwise.output.report.StudyResults;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.Workers;

/** One kind of simulation study. It says what to measure in each simulated trial, and how to summarise the measurements. */
interface Experiment {

    /** Simulates and measures one trial, from its own random numbers. It throws whatever {@code run} would throw on that trial. */
    double[] measure(Replicate replicate, Workers alone);

    /** Returns the trials to simulate after the first {@code done}, or none when the study is over. Most studies have one round. */
    default List<Batch> nextRound(Study study, int done, Outcomes outcomes) {
        return done > 0
                ? List.of()
                : List.of(new Batch(0, study.replicates(), study.trial().participants()));
    }

    StudyResults summarise(Outcomes outcomes, Workers workers);

    static Experiment of(Study study) {
        return switch (study.study()) {
            case RECOVERY -> new ParameterRecovery(study);
            case AGREEMENT -> new Agreement(study);
            case CHECKS -> new CheckRates(study);
            case CALIBRATION -> new Calibration(study);
            case POWER -> new Power(study);
        };
    }
}

package org.countwise.engine.study;

import java.util.List;
import java.util.SortedMap;
import org.countwise.output.report.StudyTable;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.Workers;

/** One kind of simulation study. It says what to measure in each simulated trial, and how to summarise the measurements. */
interface Experiment {

    /** Simulates and measures one trial, from its own random numbers. It throws whatever {@code run} would throw on that trial. */
    double[] measure(RandomStream random, Workers alone);

    /** Returns the study's tables, with the main one first. {@code measured} holds each successful trial's measurements, by trial number. */
    List<StudyTable> summarise(SortedMap<Integer, double[]> measured, Workers workers);

    static Experiment of(Study study) {
        return switch (study.study()) {
            case RECOVERY -> new ParameterRecovery(study);
            case AGREEMENT -> new Agreement(study);
            case CHECKS -> new CheckRates(study);
            case CALIBRATION -> new Calibration(study);
        };
    }
}

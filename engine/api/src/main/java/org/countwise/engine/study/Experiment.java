package org.countwise.engine.study;

import java.util.List;
import java.util.SortedMap;
import org.countwise.output.report.StudyTable;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.Workers;

/** One kind of study: what it measures in each simulated trial, and what it makes of all of them. */
interface Experiment {

    /** One trial's measurements, from its own random numbers. Throws what {@code run} would throw on that trial. */
    double[] measure(RandomStream random, Workers alone);

    /** The tables, the main one first, from the measurements of the trials that gave any, by their numbers. */
    List<StudyTable> summarise(SortedMap<Integer, double[]> measured, Workers workers);

    static Experiment of(Study study) {
        return switch (study.study()) {
            case RECOVERY -> new Recovery(study);
            case AGREEMENT -> new Agreement(study);
            case CHECKS -> new CheckRates(study);
            case CALIBRATION -> new Calibration(study);
        };
    }
}

package org.countwise.engine.study;

import java.util.Collection;
import java.util.List;
import org.countwise.statistics.simulate.MonteCarloSample;

/**
 * One combination of true omega, assumed omega, active arm and visit in an agreement study, with the trials simulated under that true omega.
 *
 * @param visit its position among the rate ratios, which are by active arm and then visit
 */
record AgreementCell(
        AgreementMeasures measures,
        double trueOmega,
        double omega,
        int visit,
        List<String> labels,
        String arm,
        Collection<double[]> trials) {
    MonteCarloSample sample(AgreementMeasures.Measure measure, int model, double under) {
        int at = measures.at(measure, model, under, visit);
        return MonteCarloSample.of(trials, m -> m[at]);
    }

    /** Returns, for each trial, whether its confidence interval contains the value. */
    MonteCarloSample covers(int model, double value) {
        int lower = measures.at(AgreementMeasures.Measure.LOWER, model, omega, visit);
        int upper = measures.at(AgreementMeasures.Measure.UPPER, model, omega, visit);
        return MonteCarloSample.share(trials, m -> m[lower] <= value && value <= m[upper]);
    }
}

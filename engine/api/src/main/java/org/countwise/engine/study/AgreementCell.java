package org.countwise.engine.study;

import java.util.Collection;
import java.util.List;
import org.countwise.statistics.simulate.Sample;

/** One combination of true omega, assumed omega and visit in an agreement study, with the trials simulated under that true omega. */
record AgreementCell(
        AgreementMeasures measures,
        double trueOmega,
        double omega,
        int visit,
        List<String> labels,
        Collection<double[]> trials) {
    Sample sample(AgreementMeasures.Measure measure, int model, double under) {
        int at = measures.at(measure, model, under, visit);
        return Sample.of(trials, m -> m[at]);
    }

    /** Returns, for each trial, whether its confidence interval contains the value. */
    Sample covers(int model, double value) {
        int lower = measures.at(AgreementMeasures.Measure.LOWER, model, omega, visit);
        int upper = measures.at(AgreementMeasures.Measure.UPPER, model, omega, visit);
        return Sample.share(trials, m -> m[lower] <= value && value <= m[upper]);
    }
}

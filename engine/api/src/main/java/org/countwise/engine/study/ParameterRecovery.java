package org.countwise.engine.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.countwise.engine.Pipeline;
import org.countwise.output.figure.StudyFigures;
import org.countwise.output.report.StudyResults;
import org.countwise.output.report.StudyTable;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.simulate.MonteCarloSample;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.Workers;

/** The paper's first study: how well the posterior recovers the parameters that generated the trial. */
final class ParameterRecovery implements Experiment {
    // These are the positions of the measures taken for each parameter.
    private static final int MEAN = 0;
    private static final int SD = 1;
    private static final int COVERED = 2;
    private static final int TRUE = 3;
    private static final int MEASURES = 4;

    private final Study study;

    private final List<String> names;
    private final ModelLayout layout;

    ParameterRecovery(Study study) {
        this.study = study;
        layout = new ModelLayout(
                Replicate.of(study, study.random(0)).simulate(study).retained(), study.imputationModel());
        names = layout.names();
    }

    @Override
    public double[] measure(Replicate replicate, Workers alone) {
        double[] values = requireNonNull(replicate.truth()).parameters(study, layout);
        List<ParameterSummary> posterior = Pipeline.fit(
                        replicate.simulate(study).retained(),
                        study.fitSpec(replicate.random().nextLong()),
                        alone)
                .posterior()
                .summary();
        double[] measured = new double[MEASURES * values.length];
        for (int k = 0; k < values.length; k++) {
            ParameterSummary p = posterior.get(k);
            measured[MEASURES * k + MEAN] = p.mean();
            measured[MEASURES * k + SD] = p.sd();
            measured[MEASURES * k + TRUE] = values[k];
            measured[MEASURES * k + COVERED] =
                    Double.isNaN(values[k]) ? Double.NaN : p.lower() <= values[k] && values[k] <= p.upper() ? 1 : 0;
        }
        return measured;
    }

    @Override
    public StudyResults summarise(Outcomes outcomes, Workers workers) {
        SortedMap<Integer, double[]> measured = outcomes.measured();
        double[] values = requireNonNull(study.trial().truth()).parameters(study, layout);
        StudyTable table =
                new StudyTable("recovery.csv", "parameter,true,mean,bias,rmse,empirical_sd,posterior_sd,coverage");
        List<MonteCarloSample> errors = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            int at = MEASURES * k;
            double value = values[k];
            MonteCarloSample means = MonteCarloSample.of(measured.values(), m -> m[at + MEAN]);
            MonteCarloSample error = MonteCarloSample.of(measured.values(), m -> m[at + MEAN] - m[at + TRUE]);
            errors.add(error);
            table.add(
                    List.of(names.get(k)),
                    value,
                    means.mean(),
                    error.mean(),
                    error.rootMeanSquare(),
                    error.values().length > 0 ? error.sd() : means.sd(),
                    MonteCarloSample.of(measured.values(), m -> m[at + SD]).mean(),
                    MonteCarloSample.of(measured.values(), m -> m[at + COVERED]).mean());
        }
        table.add(StudyFigures.bias(names, errors));
        return StudyResults.of(table);
    }
}

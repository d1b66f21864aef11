package org.countwise.engine.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.countwise.engine.Pipeline;
import org.countwise.output.figure.StudyFigures;
import org.countwise.output.report.StudyTable;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.statistics.math.RandomStream;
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
    private static final int MEASURES = 3;

    private final Study study;

    private final List<String> names;
    private final double[] values;

    ParameterRecovery(Study study) {
        this.study = study;
        ModelLayout layout = new ModelLayout(study.simulate(study.random(0)).retained(), study.imputationModel());
        names = layout.names();
        values = requireNonNull(study.trial().truth()).parameters(study, layout);
    }

    @Override
    public double[] measure(RandomStream random, Workers alone) {
        List<ParameterSummary> posterior = Pipeline.fit(
                        study.simulate(random).retained(), study.fitSpec(random.nextLong()), alone)
                .posterior()
                .summary();
        double[] measured = new double[MEASURES * values.length];
        for (int k = 0; k < values.length; k++) {
            ParameterSummary p = posterior.get(k);
            measured[MEASURES * k + MEAN] = p.mean();
            measured[MEASURES * k + SD] = p.sd();
            measured[MEASURES * k + COVERED] =
                    Double.isNaN(values[k]) ? Double.NaN : p.lower() <= values[k] && values[k] <= p.upper() ? 1 : 0;
        }
        return measured;
    }

    @Override
    public List<StudyTable> summarise(SortedMap<Integer, double[]> measured, Workers workers) {
        StudyTable table =
                new StudyTable("recovery.csv", "parameter,true,mean,bias,rmse,empirical_sd,posterior_sd,coverage");
        List<MonteCarloSample> errors = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            int at = MEASURES * k;
            double value = values[k];
            MonteCarloSample means = MonteCarloSample.of(measured.values(), m -> m[at + MEAN]);
            MonteCarloSample error = MonteCarloSample.of(measured.values(), m -> m[at + MEAN] - value);
            errors.add(error);
            table.add(
                    List.of(names.get(k)),
                    value,
                    means.mean(),
                    error.mean(),
                    error.rootMeanSquare(),
                    means.sd(),
                    MonteCarloSample.of(measured.values(), m -> m[at + SD]).mean(),
                    MonteCarloSample.of(measured.values(), m -> m[at + COVERED]).mean());
        }
        table.add(StudyFigures.bias(names, errors));
        return List.of(table);
    }
}

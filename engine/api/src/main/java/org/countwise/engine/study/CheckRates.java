package org.countwise.engine.study;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.countwise.engine.Pipeline;
import org.countwise.output.report.StudyResults;
import org.countwise.output.report.StudyTable;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.check.CheckFlags;
import org.countwise.statistics.check.PredictiveChecks;
import org.countwise.statistics.estimand.ZeroCheck;
import org.countwise.statistics.simulate.MonteCarloSample;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/** Measures how often the model checks flag a trial. That is their false alarm rate if it comes from the model, and otherwise their power. */
final class CheckRates implements Experiment {
    private static final List<ModelChecks.Kind> KINDS = List.of(ModelChecks.Kind.values());

    private final Study study;

    CheckRates(Study study) {
        this.study = study;
    }

    /** Returns 1 for each kind of check that has a p-value below the threshold, and otherwise 0. The last entry is 1 if there is a warning. */
    @Override
    public double[] measure(Replicate replicate, Workers alone) {
        Trial trial = replicate.simulate(study).retained();
        FitSpec spec = study.fitSpec(replicate.random().nextLong());
        ModelChecks fitted = PredictiveChecks.run(
                trial, spec, Pipeline.fit(trial, spec, alone).posterior(), alone, Progress.NONE);
        List<ModelChecks.Check> checks = Stream.concat(
                        fitted.checks().stream(), ZeroCheck.of(trial, spec.seed()).stream())
                .toList();
        double[] flagged = new double[KINDS.size() + 1];
        checks.stream()
                .filter(check -> check.pValue() < CheckFlags.threshold(checks.size()))
                .forEach(check -> flagged[KINDS.indexOf(check.check())] = 1);
        flagged[KINDS.size()] = CheckFlags.flagged(checks).isEmpty() ? 0 : 1;
        return flagged;
    }

    @Override
    public StudyResults summarise(Outcomes outcomes, Workers workers) {
        SortedMap<Integer, double[]> measured = outcomes.measured();
        StudyTable table = new StudyTable("flags.csv", "check,share,mcse");
        MonteCarloSample any = MonteCarloSample.of(measured.values(), m -> m[KINDS.size()]);
        table.add(List.of("any warning"), any.mean(), any.mcse());
        for (ModelChecks.Kind kind : KINDS) {
            MonteCarloSample flags = MonteCarloSample.of(measured.values(), m -> m[KINDS.indexOf(kind)]);
            table.add(List.of(kind.key()), flags.mean(), flags.mcse());
        }
        return StudyResults.of(table);
    }
}

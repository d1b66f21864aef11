package org.countwise.cli.simulate;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.countwise.fit.checks.PredictiveChecks;
import org.countwise.pooling.analysis.ZeroCheck;
import org.countwise.pooling.results.CheckWarnings;
import org.countwise.shared.event.ModelChecks;
import org.countwise.shared.math.RandomStream;
import org.countwise.shared.model.ModelLayout;
import org.countwise.shared.trial.Trial;
import org.countwise.shared.work.Progress;
import org.countwise.shared.work.Workers;

/** How often the model checks flag a trial: false alarms when it comes from the model, and power when it does not. */
final class CheckRates implements Experiment {
    private static final List<ModelChecks.Kind> KINDS = List.of(ModelChecks.Kind.values());

    private final Study study;

    CheckRates(Study study) {
        this.study = study;
    }

    @Override
    public int trials() {
        return study.replicates();
    }

    /** For each kind of check, 1 when some p-value is below the threshold; and last, 1 when there is a warning. */
    @Override
    public double[] measure(int number) {
        RandomStream random = study.random(number);
        Trial trial = study.simulate(random).retained();
        long seed = random.nextLong();
        ModelChecks fitted;
        try (Workers alone = new Workers(1)) {
            fitted = PredictiveChecks.run(
                    new ModelLayout(trial, study.imputationModel()),
                    study.fit(trial, seed),
                    seed,
                    alone,
                    Progress.NONE);
        }
        List<ModelChecks.Check> checks = Stream.concat(fitted.checks().stream(), ZeroCheck.of(trial, seed).stream())
                .toList();
        double[] flagged = new double[KINDS.size() + 1];
        checks.stream()
                .filter(check -> check.pValue() < CheckWarnings.threshold(checks.size()))
                .forEach(check -> flagged[KINDS.indexOf(check.check())] = 1);
        flagged[KINDS.size()] = CheckWarnings.flagged(checks).isEmpty() ? 0 : 1;
        return flagged;
    }

    @Override
    public List<StudyTable> summarise(SortedMap<Integer, double[]> measured, Workers workers) {
        StudyTable table = new StudyTable(
                "flags.csv",
                "Flags raised by the model checks",
                "The share of trials with any warning, and with a p-value below the threshold in each kind of check. The check mixed-model-zeros raises no warning.",
                "check,share,mcse");
        Sample any = Sample.of(measured.values(), m -> m[KINDS.size()]);
        table.add(List.of("any warning"), any.mean(), any.mcse());
        for (ModelChecks.Kind kind : KINDS) {
            Sample flags = Sample.of(measured.values(), m -> m[KINDS.indexOf(kind)]);
            table.add(List.of(kind.key()), flags.mean(), flags.mcse());
        }
        return List.of(table);
    }
}

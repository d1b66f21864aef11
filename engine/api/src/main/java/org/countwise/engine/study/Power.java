package org.countwise.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.countwise.output.report.PowerResults;
import org.countwise.output.report.StudyResults;
import org.countwise.statistics.simulate.PowerCurves;
import org.countwise.statistics.simulate.SizeSearch;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.Workers;

/** Measures the power under each rule, over a list of sizes or on the way to a target. Only tallies are kept, however many trials there are. */
final class Power implements Experiment {

    /** A search gives up once it has simulated this many full sets of trials for each rule. It usually needs fewer than two. */
    private static final int MOST_SETS = 8;

    private final Study study;
    private final PowerVerdicts verdicts;

    Power(Study study) {
        this.study = study;
        verdicts = new PowerVerdicts(study);
    }

    @Override
    public double[] measure(Replicate replicate, Workers alone) {
        return verdicts.of(
                replicate.simulate(study).retained(), replicate.random().nextLong(), alone);
    }

    @Override
    public List<Batch> nextRound(Study unused, int done, Outcomes outcomes) {
        List<Batch> round = new ArrayList<>();
        for (SizeSearch.Step step : steps(done, outcomes)) {
            round.add(new Batch(
                    round.isEmpty() ? done : round.get(round.size() - 1).end(), step.trials(), step.participants()));
        }
        return round;
    }

    private List<SizeSearch.Step> steps(int done, Outcomes outcomes) {
        List<Integer> sizes = Objects.requireNonNull(study.planning()).sizes();
        SizeSearch search = new PowerCurves(study, verdicts.rows).search().orElse(null);
        if (done == 0) {
            return sizes.stream()
                    .map(size -> search == null ? new SizeSearch.Step(size, study.replicates()) : search.pilot(size))
                    .toList();
        }
        if (search == null || done >= MOST_SETS * (1L + study.rules().size()) * study.replicates()) {
            return List.of();
        }
        PowerCurves curves = curves(outcomes);
        return SizeSearch.merged(curves.primary().stream()
                .flatMap(row -> search.next(curves.of(row)).stream())
                .toList());
    }

    private PowerCurves curves(Outcomes outcomes) {
        PowerCurves curves = new PowerCurves(study, verdicts.rows);
        outcomes.forEach(outcome -> curves.add(outcome.participants(), outcome.measured()));
        return curves;
    }

    @Override
    public StudyResults summarise(Outcomes outcomes, Workers workers) {
        return PowerResults.of(study, curves(outcomes));
    }
}

package org.countwise.engine.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.engine.Pipeline;
import org.countwise.engine.study.AgreementMeasures.Measure;
import org.countwise.output.report.StudyResults;
import org.countwise.output.report.StudyTable;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.simulate.SimulatedTrial;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.simulate.TrueParameters;
import org.countwise.statistics.work.Workers;
import org.jspecify.annotations.Nullable;

/** The paper's second study. It compares estimates after imputation with those from the complete data, and measures their intervals' coverage. */
final class Agreement implements Experiment {
    /** The number of participant-visits in the very large trial whose estimates are taken as the true values. */
    private static final int LARGE_SAMPLE = 600_000;

    private final Study study;
    private final AgreementMeasures measures;
    private final @Nullable EstimandOperation estimands;
    private final List<String> visits;

    Agreement(Study study) {
        this.study = study;
        measures = new AgreementMeasures(study);
        estimands = study.estimands() == null ? null : new EstimandOperation(study, study.estimands());
        visits = study.trial().visits();
    }

    @Override
    public List<Batch> nextRound(Study unused, int done, Outcomes outcomes) {
        int trials = study.replicates()
                * (study.shareTrials() ? 1 : study.trueOmega().size());
        return done > 0 ? List.of() : List.of(new Batch(0, trials, study.trial().participants()));
    }

    /** Estimates are judged against one truth, so an earlier fit gives every trial its posterior means. */
    @Override
    public double[] measure(Replicate replicate, Workers alone) {
        RandomStream random = replicate.random();
        SimulatedTrial simulated = Replicate.of(study, random).simulate(study);
        Trial trial = simulated.retained();
        Pipeline pipeline = Pipeline.fit(trial, study.fitSpec(random.nextLong()), alone);
        return DoubleStream.concat(
                        Arrays.stream(measures.of(simulated, trial, pipeline, alone)),
                        estimands == null
                                ? DoubleStream.empty()
                                : Arrays.stream(estimands.of(simulated, trial, pipeline, random, alone)))
                .toArray();
    }

    @Override
    public StudyResults summarise(Outcomes outcomes, Workers workers) {
        SortedMap<Integer, double[]> measured = outcomes.measured();
        List<AgreementCell> cells = new ArrayList<>();
        for (double trueOmega : study.trueOmega()) {
            for (double omega : study.omega()) {
                for (int j = 0; j < (study.trial().arms().size() - 1) * visits.size(); j++) {
                    cells.add(new AgreementCell(
                            measures,
                            trueOmega,
                            omega,
                            j,
                            List.of(Numbers.exact(trueOmega), Numbers.exact(omega), visits.get(j % visits.size())),
                            study.trial().arms().get(1 + j / visits.size()),
                            measures.trialsOf(trueOmega, measured)));
                }
            }
        }
        SimulatedTrial large = new SimulatedTrial(
                study,
                requireNonNull(study.trial().truth()),
                LARGE_SAMPLE
                        / visits.size()
                        / study.trial().block()
                        * study.trial().block(),
                true,
                study.random(-1));
        EstimateAgreement estimates = new EstimateAgreement(study, measures, cells, largeSampleValues(large, workers));
        MissingCounts missing = new MissingCounts(study, measures);
        List<StudyTable> tables = new ArrayList<>(List.of(
                estimates.agreement(),
                estimates.operating(),
                missing.missingness(measured),
                missing.imputedCounts(cells)));
        if (estimands != null) {
            // The retained counts do not depend on the true omega, so every trial can be used for every rule.
            tables.add(
                    0,
                    estimands.table(
                            measured.values().stream()
                                    .map(all -> Arrays.copyOfRange(all, measures.size(), all.length))
                                    .toList(),
                            large,
                            workers));
        }
        return new StudyResults(tables, List.of(), List.of());
    }

    /** Returns each model's estimates on the complete data of one very large trial, at the array positions of {@code COMPLETE}. */
    private double[] largeSampleValues(SimulatedTrial large, Workers workers) {
        TrueParameters truth = requireNonNull(study.trial().truth());
        int models = study.analyses().size();
        double[] limits = new double[measures.size()];
        workers.forEach(models * study.trueOmega().size(), k -> {
            AnalysisSpec model = study.analyses().get(k % models);
            double omega = study.trueOmega().get(k / models);
            // At omega 0 a marginal model is correctly specified, so its large-sample value is tau itself.
            double[] values = omega == 0
                            && model.model() != AnalysisSpec.Model.NB_GLMM
                            && study.trial().margin() == null
                            && study.dropout().retrieved() == null
                            && study.death() == null
                            && truth.byArmEffects().isEmpty()
                    ? IntStream.range(0, (study.trial().arms().size() - 1) * visits.size())
                            .mapToDouble(j -> truth.tau(1 + j / visits.size(), j % visits.size()))
                            .toArray()
                    : AgreementMeasures.onCompleteData(
                                    large.withNothingMissing(large.complete(omega)), model, "large-sample trial")
                            .stream()
                            .mapToDouble(Estimate::estimate)
                            .toArray();
            for (int j = 0; j < values.length; j++) {
                limits[measures.at(Measure.COMPLETE, k % models, omega, j)] = values[j];
            }
        });
        return limits;
    }
}

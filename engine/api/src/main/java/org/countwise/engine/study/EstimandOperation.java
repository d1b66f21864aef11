package org.countwise.engine.study;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.engine.Pipeline;
import org.countwise.output.report.StudyTable;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.pool.Pooler;
import org.countwise.statistics.pool.RubinRules;
import org.countwise.statistics.pool.VarianceMethod;
import org.countwise.statistics.simulate.MonteCarloSample;
import org.countwise.statistics.simulate.SimulatedTrial;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/** Measures the estimands' bias, coverage and power over simulated trials, for each rule and variance method, when that rule is true. */
final class EstimandOperation {
    /** The positions of the measures taken for each contrast, rule and method. The anchored variance is the same for every method. */
    private static final int ESTIMATE = 0;

    private static final int VARIANCE = 1;
    private static final int LOWER = 2;
    private static final int UPPER = 3;
    private static final int SIGNIFICANT = 4;
    private static final int ANCHORED = 5;
    private static final int MEASURES = 6;

    private final Study study;
    private final AnalysisSpec analysis;
    private final List<Estimand> estimands;
    private final List<Rule> rules;
    private final List<PoolingSpec.Variance> methods;
    private final List<EstimateKey> contrasts;

    EstimandOperation(Study study, List<Estimand> estimands) {
        this.study = study;
        analysis = study.analyses().get(0);
        this.estimands = estimands;
        rules = study.rules();
        methods = study.pooling().variance();
        contrasts = study.contrasts();
    }

    private int at(int contrast, int rule, int method) {
        return ((contrast * rules.size() + rule) * methods.size() + method) * MEASURES;
    }

    /** Returns one trial's measurements. Where an interval does not exist, all are NaN but the verdict, since a test can stand without one. */
    double[] of(SimulatedTrial simulated, Trial trial, Pipeline pipeline, RandomStream random, Workers alone) {
        Rule zero = Rule.omega("anchor", 0);
        List<Scenario> scenarios = Stream.concat(
                        rules.stream().map(rule -> Scenario.of(rule, estimands)),
                        Stream.of(new Scenario(RuleId.anchor(), zero, estimands)))
                .toList();
        VarianceMethod.Evidence evidence = VarianceMethod.Evidence.of(pipeline.analyse(
                        scenarios,
                        analysis,
                        new Pooler(study.pooling(), RubinRules.standardDf(trial), estimands),
                        alone,
                        Progress.NONE)
                .whole()
                .summaries()
                .values());
        List<Estimate> full = onCompleteData(simulated, simulated.complete(0));
        double[] measured = new double[at(contrasts.size(), 0, 0)];
        Arrays.fill(measured, Double.NaN);
        for (int r = 0; r < rules.size(); r++) {
            List<Estimate> complete = onCompleteData(simulated, simulated.complete(rules.get(r), random));
            for (int c = 0; c < contrasts.size(); c++) {
                EstimateKey key = contrasts.get(c);
                double anchored = complete.get(c).variance()
                        * Math.pow(
                                evidence.imputed(RuleId.anchor(), key)
                                        .orElseThrow()
                                        .se(),
                                2)
                        / full.get(c).variance();
                for (int m = 0; m < methods.size(); m++) {
                    PooledEstimate e = VarianceMethod.of(
                                    methods.get(m), study.pooling().confidence())
                            .estimate(rules.get(r).id(), key, evidence)
                            .orElseThrow();
                    int at = at(c, r, m);
                    measured[at + SIGNIFICANT] = e.significant() ? 1 : 0;
                    if (e.hasLimits()) {
                        measured[at + ESTIMATE] = e.estimate();
                        measured[at + VARIANCE] = e.se() * e.se();
                        measured[at + LOWER] = e.scale().estimate(e.interval().lower());
                        measured[at + UPPER] = e.scale().estimate(e.interval().upper());
                        measured[at + ANCHORED] = anchored;
                    }
                }
            }
        }
        return measured;
    }

    /** Returns the estimates on data with nothing missing, in the order of the contrasts. */
    private List<Estimate> onCompleteData(SimulatedTrial simulated, int[] counts) {
        return new Analyser(simulated.withNothingMissing(counts), analysis, estimands)
                .estimate(counts).stream()
                        .filter(estimate -> estimate.key().contrast())
                        .toList();
    }

    /** Builds the table from each trial's measurements. The true values are the estimates on the complete data of one very large trial. */
    StudyTable table(List<double[]> trials, SimulatedTrial large, Workers workers) {

        List<List<Estimate>> truths = workers.map(
                rules.size(), r -> onCompleteData(large, large.complete(rules.get(r), study.random(-2 - r))));
        StudyTable table = new StudyTable(
                "estimand-operating.csv",
                "estimand,arm,versus,rule,method,trials,true,bias,bias_mcse,coverage,coverage_mcse,rejection,rejection_mcse,variance,empirical_variance,variance_ratio,variance_ratio_mcse,anchoring,anchoring_mcse");
        for (int c = 0; c < contrasts.size(); c++) {
            EstimateKey key = contrasts.get(c);
            for (int r = 0; r < rules.size(); r++) {
                for (int m = 0; m < methods.size(); m++) {
                    int at = at(c, r, m);
                    table.add(
                            List.of(
                                    key.estimand(),
                                    key.arm(),
                                    requireNonNull(key.versus()),
                                    rules.get(r).id().text(),
                                    methods.get(m).key()),
                            row(
                                    trials.stream()
                                            .map(all -> Arrays.copyOfRange(all, at, at + MEASURES))
                                            .toList(),
                                    truths.get(r).get(c).estimate()));
                }
            }
        }
        return table;
    }

    /** Summarises one row. The rejection rate is over all trials, and one without a verdict does not reject. The rest is over those that have an interval. */
    private static double[] row(List<double[]> all, double truth) {
        List<double[]> trials =
                all.stream().filter(one -> !Double.isNaN(one[ESTIMATE])).toList();
        MonteCarloSample estimates = MonteCarloSample.of(trials, one -> one[ESTIMATE]);
        MonteCarloSample squares = estimates.squaredDeviations();
        MonteCarloSample variances = MonteCarloSample.of(trials, one -> one[VARIANCE]);
        MonteCarloSample coverage = MonteCarloSample.of(
                trials, one -> Double.isNaN(truth) ? truth : one[LOWER] <= truth && truth <= one[UPPER] ? 1 : 0);
        MonteCarloSample rejection = MonteCarloSample.of(all, one -> one[SIGNIFICANT] == 1 ? 1 : 0);
        List<double[]> anchorable =
                trials.stream().filter(one -> !Double.isNaN(one[ANCHORED])).toList();
        double[] ratio = variances.over(squares);
        double[] anchoring = MonteCarloSample.of(anchorable, one -> one[VARIANCE])
                .over(MonteCarloSample.of(anchorable, one -> one[ANCHORED]));
        return new double[] {
            trials.size(),
            truth,
            estimates.mean() - truth,
            estimates.mcse(),
            coverage.mean(),
            coverage.mcse(),
            rejection.mean(),
            rejection.mcse(),
            variances.mean(),
            squares.mean(),
            ratio[0],
            ratio[1],
            anchoring[0],
            anchoring[1]
        };
    }
}

package org.countwise.cli.simulate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.cli.simulate.AgreementMeasures.Measure;
import org.countwise.pooling.analysis.Analyser;
import org.countwise.pooling.report.Figure;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.countwise.shared.work.NotConvergedException;
import org.countwise.shared.work.Workers;

/** The paper's second study, of estimates after imputation against those from the complete data; and their intervals. */
final class Agreement implements Experiment {
    /** The cells of the trial that stands for an infinite one. */
    private static final int LARGE_SAMPLE = 600_000;

    /** One mechanism, rule and visit, with the mechanism's trials. */
    private record Cell(double trueOmega, double omega, int visit, List<String> labels, Collection<double[]> trials) {}

    private final Study study;
    private final AgreementMeasures measures;
    private final List<String> visits;

    Agreement(Study study) {
        this.study = study;
        measures = new AgreementMeasures(study);
        visits = study.trial().visits();
    }

    @Override
    public int trials() {
        return study.replicates() * (study.shareTrials() ? 1 : study.trueOmega().size());
    }

    @Override
    public double[] measure(int trial) {
        return measures.of(trial);
    }

    private Collection<double[]> trialsOf(double trueOmega, SortedMap<Integer, double[]> measured) {
        int first = study.shareTrials() ? 0 : study.trueOmega().indexOf(trueOmega) * study.replicates();
        return measured.subMap(first, first + study.replicates()).values();
    }

    @Override
    public List<StudyTable> summarise(SortedMap<Integer, double[]> measured, Workers workers) {
        List<Cell> cells = new ArrayList<>();
        for (double trueOmega : study.trueOmega()) {
            for (double omega : study.omega()) {
                for (int j = 0; j < visits.size(); j++) {
                    cells.add(new Cell(
                            trueOmega,
                            omega,
                            j,
                            List.of(Numbers.exact(trueOmega), Numbers.exact(omega), visits.get(j)),
                            trialsOf(trueOmega, measured)));
                }
            }
        }
        double[] limits = largeSampleValues(workers);
        return List.of(agreement(cells, limits), operating(cells, limits), missingness(measured), imputedCounts(cells));
    }

    /** Each model's estimates on the complete data of one very large trial, in the places of {@code COMPLETE}. */
    private double[] largeSampleValues(Workers workers) {
        Truth truth = requireNonNull(study.trial().truth());
        SimulatedTrial large =
                new SimulatedTrial(study, truth, LARGE_SAMPLE / visits.size() / 2 * 2, true, study.random(-1));
        Trial trial = large.retained();
        int models = study.analyses().size();
        double[] limits = new double[measures.size()];
        workers.forEach(models * study.trueOmega().size(), k -> {
            AnalysisSpec model = study.analyses().get(k % models);
            double omega = study.trueOmega().get(k / models);
            // A marginal model's mean is right while the assigned arm continues, so its limit is tau itself.
            double[] values = omega == 0 && model.model() != AnalysisSpec.Model.NB_GLMM
                    ? IntStream.range(0, visits.size())
                            .mapToDouble(j -> Math.log(truth.rateRatios().at(j)))
                            .toArray()
                    : Analyser.estimate(trial, large.complete(omega), model)
                            .orElseThrow(() -> new NotConvergedException(
                                    "The analysis of the large-sample trial did not converge."))
                            .logRateRatios();
            for (int j = 0; j < values.length; j++) {
                limits[measures.at(Measure.COMPLETE, k % models, omega, j)] = values[j];
            }
        });
        return limits;
    }

    private Sample sample(Cell cell, Measure measure, int model, double omega) {
        int at = measures.at(measure, model, omega, cell.visit);
        return Sample.of(cell.trials, m -> m[at]);
    }

    private Sample covers(Cell cell, int model, double value) {
        int lower = measures.at(Measure.LOWER, model, cell.omega, cell.visit);
        int upper = measures.at(Measure.UPPER, model, cell.omega, cell.visit);
        return Sample.share(cell.trials, m -> m[lower] <= value && value <= m[upper]);
    }

    private StudyTable agreement(List<Cell> cells, double[] limits) {
        StudyTable table = new StudyTable(
                "agreement.csv",
                "Agreement with the complete data",
                "Log rate ratios after imputation under omega, less those from the same trial's complete data under true_omega."
                        + " Coverage is of true, the analysis model's large-sample value on complete data.",
                "true_omega,omega,visit,complete,imputed,difference,paired_sd,paired_rmse,mcse,true,coverage");
        Map<String, Map<String, List<Sample>>> differences = new LinkedHashMap<>();
        for (Cell cell : cells) {
            int complete = measures.at(Measure.COMPLETE, 0, cell.trueOmega, cell.visit);
            int imputed = measures.at(Measure.IMPUTED, 0, cell.omega, cell.visit);
            Sample difference = Sample.of(cell.trials, m -> m[imputed] - m[complete]);
            table.add(
                    cell.labels,
                    sample(cell, Measure.COMPLETE, 0, cell.trueOmega).mean(),
                    sample(cell, Measure.IMPUTED, 0, cell.omega).mean(),
                    difference.mean(),
                    difference.sd(),
                    difference.rootMeanSquare(),
                    difference.mcse(),
                    limits[complete],
                    covers(cell, 0, limits[complete]).mean());
            differences
                    .computeIfAbsent(cell.labels.get(0), key -> new LinkedHashMap<>())
                    .computeIfAbsent("imputed under omega " + cell.labels.get(1), key -> new ArrayList<>())
                    .add(difference);
        }
        differences.forEach((trueOmega, samples) -> table.plot(
                "When omega is truly " + trueOmega,
                "Mean difference in log rate ratio",
                Figure.Axis.of("Visit", visits),
                samples));
        return table;
    }

    private StudyTable operating(List<Cell> cells, double[] limits) {
        StudyTable table = new StudyTable(
                "operating.csv",
                "Coverage, power and variances",
                "Rejection is the share of intervals that exclude no effect: the type I error where true is 0, and otherwise the power."
                        + " The variance ratio is Rubin's over the empirical one. Anchoring is Rubin's variance over the information-anchored one,"
                        + " which is the rule's complete-data variance, inflated as missing data inflate it under omega 0.",
                "model,true_omega,omega,visit,true,bias,bias_mcse,coverage,coverage_mcse,rejection,rejection_mcse,rubin_variance,empirical_variance,variance_ratio,variance_ratio_mcse,anchoring,anchoring_mcse");
        for (int model = 0; model < study.analyses().size(); model++) {
            AnalysisSpec spec = study.analyses().get(model);
            String name =
                    spec.model().key() + (spec.information() == AnalysisSpec.Information.OBSERVED ? " observed" : "");
            for (Cell cell : cells) {
                double limit = limits[measures.at(Measure.COMPLETE, model, cell.trueOmega, cell.visit)];
                Sample estimates = sample(cell, Measure.IMPUTED, model, cell.omega);
                double mean = estimates.mean();
                int n = estimates.values().length;
                Sample squares = new Sample(Arrays.stream(estimates.values())
                        .map(x -> (x - mean) * (x - mean) * n / (n - 1))
                        .toArray());
                Sample rubin = sample(cell, Measure.RUBIN_VARIANCE, model, cell.omega);
                Sample coverage = covers(cell, model, limit);
                Sample retention = covers(cell, model, 0);
                double[] ratio = rubin.over(squares);
                double[] anchoring = study.omega().contains(0.0)
                        ? rubin.over(anchored(cell, model))
                        : new double[] {Double.NaN, Double.NaN};
                table.add(
                        Stream.concat(Stream.of(name), cell.labels.stream()).toList(),
                        limit,
                        mean - limit,
                        estimates.mcse(),
                        coverage.mean(),
                        coverage.mcse(),
                        1 - retention.mean(),
                        retention.mcse(),
                        rubin.mean(),
                        squares.mean(),
                        ratio[0],
                        ratio[1],
                        anchoring[0],
                        anchoring[1]);
            }
        }
        return table;
    }

    /** The information-anchored variance of Cro, Carpenter and Kenward (2019). */
    private Sample anchored(Cell cell, int model) {
        int sensitivity = measures.at(Measure.COMPLETE_VARIANCE, model, cell.omega, cell.visit);
        int observed = measures.at(Measure.RUBIN_VARIANCE, model, 0, cell.visit);
        int full = measures.at(Measure.COMPLETE_VARIANCE, model, 0, cell.visit);
        return Sample.of(cell.trials, m -> m[sensitivity] * m[observed] / m[full]);
    }

    private StudyTable missingness(SortedMap<Integer, double[]> measured) {
        StudyTable table = new StudyTable(
                "missingness.csv",
                "Achieved missingness",
                "The share of each group that first goes missing at the visit, and that is missing there in all, with their SDs over the trials.",
                "true_omega,group,visit,replicates,first_missing,first_missing_sd,missing,missing_sd");
        int size = study.trial().participants();
        List<String> groups = List.of(
                "overall", study.trial().arms().get(0), study.trial().arms().get(1));
        List<List<Measure>> leaving = List.of(
                List.of(Measure.REFERENCE_LEAVING, Measure.ACTIVE_LEAVING),
                List.of(Measure.REFERENCE_LEAVING),
                List.of(Measure.ACTIVE_LEAVING));
        int[] sizes = {size, size - size / 2, size / 2};
        for (double trueOmega : study.trueOmega()) {
            Collection<double[]> trials = trialsOf(trueOmega, measured);
            for (int group = 0; group < groups.size(); group++) {
                for (int j = 0; j < visits.size(); j++) {
                    Sample first = leavers(trials, leaving.get(group), j, j, sizes[group]);
                    Sample all = leavers(trials, leaving.get(group), 0, j, sizes[group]);
                    table.add(
                            List.of(Numbers.exact(trueOmega), groups.get(group), visits.get(j)),
                            trials.size(),
                            first.mean(),
                            first.sd(),
                            all.mean(),
                            all.sd());
                }
            }
        }
        return table;
    }

    private Sample leavers(Collection<double[]> trials, List<Measure> arms, int from, int to, int size) {
        return Sample.of(
                trials,
                m -> arms.stream()
                                .flatMapToDouble(arm -> IntStream.rangeClosed(from, to)
                                        .mapToDouble(j -> m[
                                                measures.at(
                                                        arm, 0, study.omega().get(0), j)]))
                                .sum()
                        / size);
    }

    private StudyTable imputedCounts(List<Cell> cells) {
        StudyTable table = new StudyTable(
                "imputed-counts.csv",
                "The active arm's missing counts",
                "Their mean and their share of zeros, as generated and as imputed.",
                "true_omega,omega,visit,true_mean,imputed_mean,bias,true_zeros,imputed_zeros");
        for (Cell cell : cells) {
            double generated =
                    sample(cell, Measure.TRUE_MEAN, 0, cell.trueOmega).mean();
            double imputed = sample(cell, Measure.IMPUTED_MEAN, 0, cell.omega).mean();
            if (!Double.isNaN(generated)) {
                table.add(
                        cell.labels,
                        generated,
                        imputed,
                        imputed - generated,
                        sample(cell, Measure.TRUE_ZEROS, 0, cell.trueOmega).mean(),
                        sample(cell, Measure.IMPUTED_ZEROS, 0, cell.omega).mean());
            }
        }
        return table;
    }
}

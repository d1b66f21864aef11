package org.countwise.engine.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.engine.study.AgreementMeasures.Measure;
import org.countwise.output.figure.StudyFigures;
import org.countwise.output.report.StudyTable;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.statistics.simulate.MonteCarloSample;
import org.countwise.statistics.simulate.Study;

/**
 * An agreement study's tables of estimates and intervals.
 *
 * @param limits each model's large-sample values, at the array positions of {@code COMPLETE}
 */
record EstimateAgreement(Study study, AgreementMeasures measures, List<AgreementCell> cells, double[] limits) {
    StudyTable agreement() {
        StudyTable table = new StudyTable(
                "agreement.csv",
                "true_omega,omega,visit,complete,imputed,difference,paired_sd,paired_rmse,mcse,true,coverage,arm");
        Map<String, Map<String, List<MonteCarloSample>>> differences = new LinkedHashMap<>();
        for (AgreementCell cell : cells) {
            int complete = measures.at(Measure.COMPLETE, 0, cell.trueOmega(), cell.visit());
            int imputed = measures.at(Measure.IMPUTED, 0, cell.omega(), cell.visit());
            MonteCarloSample difference = MonteCarloSample.of(cell.trials(), m -> m[imputed] - m[complete]);
            table.add(
                    cell.labels(),
                    List.of(cell.arm()),
                    cell.sample(Measure.COMPLETE, 0, cell.trueOmega()).mean(),
                    cell.sample(Measure.IMPUTED, 0, cell.omega()).mean(),
                    difference.mean(),
                    difference.sd(),
                    difference.rootMeanSquare(),
                    difference.mcse(),
                    limits[complete],
                    cell.covers(0, limits[complete]).mean());
            differences
                    .computeIfAbsent(cell.labels().get(0), key -> new LinkedHashMap<>())
                    .computeIfAbsent(
                            (study.trial().arms().size() > 2 ? cell.arm() + ", " : "") + "imputed under omega "
                                    + cell.labels().get(1),
                            key -> new ArrayList<>())
                    .add(difference);
        }
        differences.forEach((trueOmega, samples) ->
                table.add(StudyFigures.differences(trueOmega, study.trial().visits(), samples)));
        return table;
    }

    StudyTable operating() {
        StudyTable table = new StudyTable(
                "operating.csv",
                "model,true_omega,omega,visit,true,bias,bias_mcse,coverage,coverage_mcse,rejection,rejection_mcse,rubin_variance,empirical_variance,variance_ratio,variance_ratio_mcse,anchoring,anchoring_mcse,arm");
        for (int model = 0; model < study.analyses().size(); model++) {
            AnalysisSpec spec = study.analyses().get(model);
            String name =
                    spec.model().key() + (spec.information() == AnalysisSpec.Information.OBSERVED ? " observed" : "");
            for (AgreementCell cell : cells) {
                double limit = limits[measures.at(Measure.COMPLETE, model, cell.trueOmega(), cell.visit())];
                MonteCarloSample estimates = cell.sample(Measure.IMPUTED, model, cell.omega());
                double mean = estimates.mean();
                MonteCarloSample squares = estimates.squaredDeviations();
                MonteCarloSample rubin = cell.sample(Measure.RUBIN_VARIANCE, model, cell.omega());
                MonteCarloSample coverage = cell.covers(model, limit);
                MonteCarloSample retention = cell.covers(model, 0);
                double[] ratio = rubin.over(squares);
                double[] anchoring = study.omega().contains(0.0)
                        ? rubin.over(anchored(cell, model))
                        : new double[] {Double.NaN, Double.NaN};
                table.add(
                        Stream.concat(Stream.of(name), cell.labels().stream()).toList(),
                        List.of(cell.arm()),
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
    private MonteCarloSample anchored(AgreementCell cell, int model) {
        int sensitivity = measures.at(Measure.COMPLETE_VARIANCE, model, cell.omega(), cell.visit());
        int observed = measures.at(Measure.RUBIN_VARIANCE, model, 0, cell.visit());
        int full = measures.at(Measure.COMPLETE_VARIANCE, model, 0, cell.visit());
        return MonteCarloSample.of(cell.trials(), m -> m[sensitivity] * m[observed] / m[full]);
    }
}

package org.countwise.engine.study;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.countwise.engine.study.AgreementMeasures.Measure;
import org.countwise.output.report.StudyTable;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.simulate.MonteCarloSample;
import org.countwise.statistics.simulate.Study;

/** An agreement study's tables of how many counts go missing, and of what is imputed for them. */
record MissingCounts(Study study, AgreementMeasures measures) {
    StudyTable missingness(SortedMap<Integer, double[]> measured) {
        StudyTable table = new StudyTable(
                "missingness.csv",
                "true_omega,group,visit,replicates,first_missing,first_missing_sd,missing,missing_sd");
        List<String> visits = study.trial().visits();
        int size = study.trial().participants();
        List<String> groups = List.of(
                "overall", study.trial().arms().get(0), study.trial().arms().get(1));
        List<List<Measure>> leaving = List.of(
                List.of(Measure.REFERENCE_LEAVING, Measure.ACTIVE_LEAVING),
                List.of(Measure.REFERENCE_LEAVING),
                List.of(Measure.ACTIVE_LEAVING));
        int[] sizes = {size, size - size / 2, size / 2};
        for (double trueOmega : study.trueOmega()) {
            Collection<double[]> trials = measures.trialsOf(trueOmega, measured);
            for (int group = 0; group < groups.size(); group++) {
                for (int j = 0; j < visits.size(); j++) {
                    MonteCarloSample first = leavers(trials, leaving.get(group), j, j, sizes[group]);
                    MonteCarloSample all = leavers(trials, leaving.get(group), 0, j, sizes[group]);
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

    private MonteCarloSample leavers(Collection<double[]> trials, List<Measure> arms, int from, int to, int size) {
        return MonteCarloSample.of(
                trials,
                m -> arms.stream()
                                .flatMapToDouble(arm -> IntStream.rangeClosed(from, to)
                                        .mapToDouble(j -> m[
                                                measures.at(
                                                        arm, 0, study.omega().get(0), j)]))
                                .sum()
                        / size);
    }

    StudyTable imputedCounts(List<AgreementCell> cells) {
        StudyTable table = new StudyTable(
                "imputed-counts.csv", "true_omega,omega,visit,true_mean,imputed_mean,bias,true_zeros,imputed_zeros");
        for (AgreementCell cell : cells) {
            double generated =
                    cell.sample(Measure.TRUE_MEAN, 0, cell.trueOmega()).mean();
            double imputed = cell.sample(Measure.IMPUTED_MEAN, 0, cell.omega()).mean();
            if (!Double.isNaN(generated)) {
                table.add(
                        cell.labels(),
                        generated,
                        imputed,
                        imputed - generated,
                        cell.sample(Measure.TRUE_ZEROS, 0, cell.trueOmega()).mean(),
                        cell.sample(Measure.IMPUTED_ZEROS, 0, cell.omega()).mean());
            }
        }
        return table;
    }
}

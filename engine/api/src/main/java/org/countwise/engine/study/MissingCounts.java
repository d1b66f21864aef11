package org.countwise.engine.study;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        List<String> arms = study.trial().arms();
        List<String> groups = Stream.concat(Stream.of("overall"), arms.stream()).toList();
        for (double trueOmega : study.trueOmega()) {
            Collection<double[]> trials = measures.trialsOf(trueOmega, measured);
            for (int group = 0; group < groups.size(); group++) {
                int[] members = group == 0 ? IntStream.range(0, arms.size()).toArray() : new int[] {group - 1};
                long people = IntStream.range(0, size)
                        .filter(i -> Arrays.binarySearch(members, study.trial().arm(i)) >= 0)
                        .count();
                for (int j = 0; j < visits.size(); j++) {
                    MonteCarloSample first = leavers(trials, members, j, j, people);
                    MonteCarloSample all = leavers(trials, members, 0, j, people);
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

    private MonteCarloSample leavers(Collection<double[]> trials, int[] arms, int from, int to, long size) {
        int visits = study.trial().visits().size();
        int[] positions = Arrays.stream(arms)
                .flatMap(arm -> IntStream.rangeClosed(from, to)
                        .map(j -> measures.at(
                                arm == 0 ? Measure.REFERENCE_LEAVING : Measure.ACTIVE_LEAVING,
                                0,
                                study.omega().get(0),
                                Math.max(0, arm - 1) * visits + j)))
                .toArray();
        return MonteCarloSample.of(
                trials, m -> Arrays.stream(positions).mapToDouble(at -> m[at]).sum() / size);
    }

    StudyTable imputedCounts(List<AgreementCell> cells) {
        StudyTable table = new StudyTable(
                "imputed-counts.csv",
                "true_omega,omega,visit,true_mean,imputed_mean,bias,true_zeros,imputed_zeros,arm");
        for (AgreementCell cell : cells) {
            double generated =
                    cell.sample(Measure.TRUE_MEAN, 0, cell.trueOmega()).mean();
            double imputed = cell.sample(Measure.IMPUTED_MEAN, 0, cell.omega()).mean();
            if (!Double.isNaN(generated)) {
                table.add(
                        cell.labels(),
                        List.of(cell.arm()),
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

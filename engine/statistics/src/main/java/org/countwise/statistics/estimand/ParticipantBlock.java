package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.trial.Subsets;

/**
 * Some consecutive participants, with one array for each visit and covariate. The likelihood's loops then run over participants, who are
 * many and independent, and not over visits, which are few. A count that is left out is a zero with no exposure, and adds nothing to any sum.
 */
final class ParticipantBlock {
    /** Few enough that the working arrays stay in the processor's cache. */
    static final int MOST = 128;

    final int size;
    final int[] arm;
    /** By arm: its participants' places in the block. */
    final int[][] members;

    final double[][] counts;
    final double[][] exposures;
    final double[][] covariates;
    /** The modes of the random intercepts, from which the next search for them starts. */
    final double[] intercepts;

    private ParticipantBlock(VisitData data, int first, double[] allIntercepts) {
        size = Math.min(MOST, data.trial.size() - first);
        arm = Arrays.copyOfRange(data.trial.arm(), first, first + size);
        intercepts = Arrays.copyOfRange(allIntercepts, first, first + size);
        members = new int[data.trial.arms().size()][];
        Arrays.setAll(members, wanted -> Subsets.where(size, i -> arm[i] == wanted));
        counts = new double[data.visits][size];
        exposures = new double[data.visits][size];
        covariates = new double[data.columns][size];
        for (int j = 0; j < data.visits; j++) {
            for (int i = 0, cell = first * data.visits + j; i < size; i++, cell += data.visits) {
                counts[j][i] = Math.max(0, data.counts[cell]);
                exposures[j][i] = data.counts[cell] < 0 ? 0 : data.trial.exposure()[cell];
            }
        }
        for (int k = 0; k < data.columns; k++) {
            for (int i = 0; i < size; i++) {
                covariates[k][i] = data.covariates[(first + i) * data.columns + k];
            }
        }
    }

    static List<ParticipantBlock> of(VisitData data, double[] intercepts) {
        return IntStream.iterate(0, first -> first < data.trial.size(), first -> first + MOST)
                .mapToObj(first -> new ParticipantBlock(data, first, intercepts))
                .toList();
    }
}

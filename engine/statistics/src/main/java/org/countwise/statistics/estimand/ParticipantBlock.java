package org.countwise.statistics.estimand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.countwise.shared.trial.Subsets;
import org.countwise.statistics.math.Elementwise;

/**
 * Some participants of one arm, with one array for each visit and covariate. The likelihood's loops then run over participants, who are
 * many and independent, and not over visits, which are few. A count that is left out is a zero with no exposure, and adds nothing to any sum.
 */
final class ParticipantBlock {
    /** Few enough that the working arrays stay in the processor's cache. */
    static final int MOST = 128;

    final int size;
    final int arm;

    /** Each entry stands for one group of {@link AlikeRows}. These are their numbers, and their sizes. */
    final int[] groups;

    final double[] weights;
    final CountTerms.Counts[] counts;
    final double[][] exposures;
    final double[][] covariates;
    final double[][] weightedCovariates;

    /** The modes of the random intercepts, from which the next search for them starts. */
    final double[] intercepts;

    private ParticipantBlock(VisitData data, AlikeRows rows, int[] groups, double[] allIntercepts) {
        this.groups = groups;
        size = groups.length;
        int[] members = Subsets.of(rows.first(), groups);
        arm = data.trial.arm()[members[0]];
        weights = Subsets.of(rows.sizes(), groups);
        intercepts = Subsets.of(allIntercepts, members);
        counts = new CountTerms.Counts[data.visits];
        exposures = new double[data.visits][];
        for (int j = 0; j < data.visits; j++) {
            takeVisit(data, members, j);
        }
        covariates = new double[data.columns][];
        weightedCovariates = new double[data.columns][];
        for (int k = 0; k < data.columns; k++) {
            covariates[k] = Subsets.of(data.terms.covariate(k), members);
            weightedCovariates[k] = new double[size];
            Elementwise.multiply(covariates[k], weights, weightedCovariates[k], size);
        }
    }

    private void takeVisit(VisitData data, int[] members, int j) {
        double[] all = data.trial.exposure();
        double[] values = new double[size];
        exposures[j] = new double[size];
        for (int i = 0; i < size; i++) {
            int cell = members[i] * data.visits + j;
            values[i] = Math.max(0, data.counts[cell]);
            exposures[j][i] = data.counts[cell] < 0 ? 0 : all[cell];
        }
        counts[j] = CountTerms.Counts.of(values, weights);
    }

    static List<ParticipantBlock> of(VisitData data, AlikeRows rows, double[] intercepts) {
        List<ParticipantBlock> blocks = new ArrayList<>();
        int[] arms = Subsets.of(data.trial.arm(), rows.first());
        for (int arm = 0; arm < data.terms.arms(); arm++) {
            int wanted = arm;
            int[] groups = Subsets.where(arms.length, group -> arms[group] == wanted);
            for (int from = 0; from < groups.length; from += MOST) {
                blocks.add(new ParticipantBlock(
                        data,
                        rows,
                        Arrays.copyOfRange(groups, from, Math.min(groups.length, from + MOST)),
                        intercepts));
            }
        }
        return blocks;
    }
}

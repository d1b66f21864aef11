package org.countwise.statistics.dependence.copula;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.countwise.input.Trials;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.DependenceContract;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Prior;
import org.junit.jupiter.api.Test;

/** The copula without correlation has a likelihood of its own, which computes no scores. */
class UncorrelatedCopulaTest extends DependenceContract {
    UncorrelatedCopulaTest() {
        super(new GaussianCopula(Correlation.INDEPENDENT));
    }

    /** With mean 1 and dispersion 1 the law is geometric, so the count 2 has the CDF's interval from 3/4 to 7/8. */
    @Test
    void aKeptDrawStillHasEachScoreInItsCountsInterval() {
        ImputationModel model = Trials.model(CovariateEffects.COMMON, Correlation.INDEPENDENT);
        ModelLayout layout = new ModelLayout(Trials.copies(50, 1, 2, Trial.MISSING), model);
        LogPosterior posterior = layout.dependence()
                .posterior(
                        new FittedCells(layout),
                        new Prior(layout, model.priors()),
                        RandomStream.of(1, RandomStream.Purpose.CHAIN, 0, 0));
        posterior.moveTo(new double[layout.size()]);
        float[] scores = posterior.latentState();
        assertThat(scores).hasSize(50).doesNotHaveDuplicates();
        for (float score : scores) {
            assertThat(new NormalDistribution(null, 0, 1).cumulativeProbability(score))
                    .isBetween(0.75, 0.875);
        }
    }
}

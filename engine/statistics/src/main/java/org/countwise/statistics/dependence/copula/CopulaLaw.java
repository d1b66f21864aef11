package org.countwise.statistics.dependence.copula;

import org.countwise.shared.trial.FittedCounts;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.JointLaw;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.Parameters;

/** The joint distribution of the counts under the Gaussian copula, at one value of the parameters. */
final class CopulaLaw implements JointLaw {
    private final Parameters parameters;
    private final Trial trial;
    private final CorrelationMatrix correlation;
    private final Cholesky factor;

    CopulaLaw(Parameters parameters, CorrelationMatrix correlation) {
        this.parameters = parameters;
        this.correlation = correlation;
        trial = parameters.trial();
        factor = correlation.leadingFactor(trial.visitCount());
    }

    /** Steps 3 to 5 of the paper's Appendix Algorithm B: Z = L e with R = L L', and each score is turned into a count. */
    @Override
    public void replicate(int participant, RandomStream random, int[] counts) {
        double[] noise = new double[trial.trigger()[participant]];
        for (int j = 0; j < noise.length; j++) {
            noise[j] = random.normal();
            if (trial.hasCount(participant, j)) {
                counts[trial.cell(participant, j)] =
                        parameters.assigned(participant, j).countAt(factor.times(j, noise));
            }
        }
    }

    @Override
    public double[] conditionalResiduals(int participant, RandomStream random) {
        return ConditionalResiduals.of(rectangle(participant, trial.retainedVisits(participant)), random);
    }

    @Override
    public double logProbability(int participant, int points, RandomStream random) {
        return RectangleProbability.log(
                rectangle(participant, FittedCounts.visits(trial, participant)), points, random);
    }

    private Rectangle rectangle(int participant, int[] visits) {
        double[] lower = new double[visits.length];
        double[] upper = new double[visits.length];
        for (int k = 0; k < visits.length; k++) {
            CellLaw law = parameters.fitted(participant, visits[k]);
            lower[k] = law.score(trial.countAt(participant, visits[k]), 0);
            upper[k] = law.score(trial.countAt(participant, visits[k]), 1);
        }
        return new Rectangle(correlation.factor(visits), lower, upper);
    }
}

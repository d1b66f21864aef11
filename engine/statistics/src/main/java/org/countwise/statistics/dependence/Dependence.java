package org.countwise.statistics.dependence;

import java.util.Objects;
import java.util.Optional;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.copula.GaussianCopula;
import org.countwise.statistics.dependence.frailty.GammaFrailty;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.model.Prior;
import org.countwise.statistics.sampler.Chain;
import org.countwise.statistics.sampler.SamplingTarget;

/**
 * A way to join the margins of one participant's counts into a joint distribution. Participants are independent of each
 * other, and every count keeps the margin that the model gives it.
 */
public interface Dependence {

    static Dependence of(ImputationModel model) {
        return switch (model.dependence()) {
            case GAUSSIAN_COPULA -> new GaussianCopula(Objects.requireNonNull(model.correlation()));
            case GAMMA_FRAILTY -> new GammaFrailty();
        };
    }

    /** Its own parameters and their prior, which come last in the {@link ModelLayout}. */
    default DependenceParameters parameters(int visits) {
        return DependenceParameters.NONE;
    }

    /** The density that one Hamiltonian chain samples from. Any latent variables start at values drawn from {@code random}. */
    LogPosterior posterior(FittedCells cells, Prior prior, RandomStream random);

    /** The same dependence in a form that is slower to sample but more robust, for chains that have mixed badly. */
    default Dependence robust() {
        return this;
    }

    /** The chain of {@code sampler.method: published}. A plan must not ask for it of a dependence that has none. */
    default Chain publishedChain(SamplingTarget target, RandomStream random) {
        throw new IllegalArgumentException("this dependence has no published sampler");
    }

    /** The cause and the remedy, when these counts have a posterior that no amount of sampling would explore. */
    default Optional<String> degeneracy(Trial trial) {
        return Optional.empty();
    }

    /** A choice to suggest when the model is too large or does not converge, in the words of a plan. */
    default Optional<String> simplerChoice() {
        return Optional.empty();
    }

    /** A plan key and value to suggest when counts do not follow their law given the earlier ones. */
    default Optional<String> moreFlexibleChoice(int visits) {
        return Optional.empty();
    }

    /** A plan key and value to suggest when the counts' rank correlations exceed the predicted ones by so much, at neighbouring and at distant visits. */
    default Optional<String> choiceForMisfit(double near, double far) {
        return Optional.empty();
    }

    /** The length of the latent state that travels with each {@link Draw} of this trial. */
    default int latentSize(Trial trial) {
        return 0;
    }

    /** Prepares to impute a trial. Its random numbers may depend on the seed, the imputation and the participant, but never on the rule. */
    ConditionalImputer imputer(Trial trial, long seed);

    /** The distribution of the counts at one value of the parameters, for the model checks and for leave-one-out. */
    JointLaw jointLaw(Parameters parameters);

    /** Prepares to simulate participants, given the true values of its own parameters on the natural scale. */
    SimulatedParticipant.Generator generator(int visits, double[] truth);

    /** The values of its own parameters that give the same law as {@code other} does at {@code values}. The result is empty when none are known. */
    default double[] equivalent(Dependence other, double[] values, int visits) {
        return equals(other) ? values : new double[0];
    }
}

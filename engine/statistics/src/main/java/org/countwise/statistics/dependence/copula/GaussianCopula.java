package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.ConditionalImputer;
import org.countwise.statistics.dependence.Dependence;
import org.countwise.statistics.dependence.JointLaw;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.dependence.SimulatedParticipant;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.model.Prior;
import org.countwise.statistics.sampler.Chain;
import org.countwise.statistics.sampler.SamplingTarget;

/**
 * The paper's dependence: a Gaussian copula whose correlation matrix R(psi) is shared by all participants.
 *
 * @param sequential true when every latent score is placed given the earlier ones, and psi has light-tailed coordinates. Near a
 *     singular R that costs more and mixes much better. See {@link CopulaPosterior}.
 */
public record GaussianCopula(Correlation correlation, boolean sequential) implements Dependence {

    public GaussianCopula(Correlation correlation) {
        this(correlation, false);
    }

    @Override
    public CorrelationStructure parameters(int visits) {
        CorrelationStructure structure = CorrelationStructure.of(correlation, visits);
        return sequential ? structure.lightTailed() : structure;
    }

    @Override
    public LogPosterior posterior(FittedCells cells, Prior prior, RandomStream random) {
        return new CopulaPosterior(cells, prior, parameters(cells.visits), sequential, random);
    }

    @Override
    public Dependence robust() {
        return new GaussianCopula(correlation, true);
    }

    @Override
    public Chain publishedChain(SamplingTarget target, RandomStream random) {
        return new PublishedChain(target, parameters(target.cells().visits), random);
    }

    @Override
    public Optional<String> degeneracy(Trial trial) {
        return parameters(trial.visitCount()).size() == 0
                ? Optional.empty()
                : PerfectCorrelation.find(trial, correlation);
    }

    @Override
    public Optional<String> simplerChoice() {
        return Optional.of("ar1 correlation");
    }

    @Override
    public Optional<String> moreFlexibleChoice(int visits) {
        return visits <= 2 || correlation == Correlation.UNSTRUCTURED
                ? Optional.empty()
                : choice(
                        correlation == Correlation.AR1_EXCHANGEABLE
                                ? Correlation.UNSTRUCTURED
                                : Correlation.AR1_EXCHANGEABLE);
    }

    @Override
    public Optional<String> choiceForMisfit(double near, double far) {
        return switch (correlation) {
            case AR1 -> choice(far > 0 ? Correlation.AR1_EXCHANGEABLE : Correlation.UNSTRUCTURED);
            case AR1_EXCHANGEABLE -> choice(Correlation.UNSTRUCTURED);
            case EXCHANGEABLE -> choice(near > far ? Correlation.AR1_EXCHANGEABLE : Correlation.UNSTRUCTURED);
            case INDEPENDENT -> choice(far > near / 2 ? Correlation.EXCHANGEABLE : Correlation.AR1);
            case UNSTRUCTURED -> Optional.empty();
        };
    }

    private static Optional<String> choice(Correlation other) {
        return Optional.of("correlation " + other.key());
    }

    @Override
    public int latentSize(Trial trial) {
        return CopulaImputer.firstScores(trial)[trial.size()];
    }

    @Override
    public ConditionalImputer imputer(Trial trial, long seed) {
        return new CopulaImputer(trial, parameters(trial.visitCount()), seed);
    }

    @Override
    public JointLaw jointLaw(Parameters parameters) {
        int visits = parameters.trial().visitCount();
        return new CopulaLaw(parameters, CorrelationMatrix.of(parameters(visits), parameters.dependenceValues()));
    }

    @Override
    public SimulatedParticipant.Generator generator(int visits, double[] truth) {
        return SimulatedScores.generator(CorrelationMatrix.of(parameters(visits), truth));
    }

    /** Tries the first correlations above the diagonal as this structure's parameters, and keeps them if they give the same R. */
    @Override
    public double[] equivalent(Dependence other, double[] values, int visits) {
        if (equals(other) || !(other instanceof GaussianCopula copula)) {
            return Dependence.super.equivalent(other, values, visits);
        }
        double[] matrix = copula.parameters(visits).matrix(values);
        double[] pairs = Arrays.copyOf(
                IntStream.range(0, matrix.length)
                        .filter(at -> at % visits > at / visits)
                        .mapToDouble(at -> matrix[at])
                        .toArray(),
                parameters(visits).size());
        double[] implied = parameters(visits).matrix(pairs);
        return IntStream.range(0, matrix.length).anyMatch(at -> Math.abs(implied[at] - matrix[at]) > 1e-12)
                ? new double[0]
                : pairs;
    }
}

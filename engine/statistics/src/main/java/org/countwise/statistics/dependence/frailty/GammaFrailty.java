package org.countwise.statistics.dependence.frailty;

import java.util.List;
import java.util.Optional;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.ConditionalImputer;
import org.countwise.statistics.dependence.Dependence;
import org.countwise.statistics.dependence.JointLaw;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.dependence.ParticipantLaws;
import org.countwise.statistics.dependence.SimulatedParticipant;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.model.Prior;

/**
 * Given a participant's gamma multiplier b, of mean 1 and variance alpha, their counts are Poisson with b times the usual means. Each count is
 * then negative binomial. The likelihood is in closed form, so there is no latent state, and alpha is its only parameter.
 */
public record GammaFrailty() implements Dependence {
    private static final Optional<String> COPULA = Optional.of("dependence gaussian-copula");

    @Override
    public LogPosterior posterior(FittedCells cells, Prior prior, RandomStream random) {
        return new FrailtyPosterior(cells, prior);
    }

    @Override
    public Optional<String> moreFlexibleChoice(int visits) {
        return COPULA.filter(choice -> visits > 1);
    }

    @Override
    public Optional<String> choiceForMisfit(double near, double far) {
        return COPULA;
    }

    /** Draws b given all that is recorded of a participant, and then each missing count, or the rest of a period, from its Poisson law. */
    @Override
    public ConditionalImputer imputer(Trial trial, long seed) {
        return (draw, parameters) -> (i, laws, counts) -> {
            double b = given(trial, i, laws)
                    .draw(RandomStream.of(seed, RandomStream.Purpose.MULTIPLIER, draw.imputation(), i));
            RandomStream random = RandomStream.of(seed, RandomStream.Purpose.MISSING_SCORES, draw.imputation(), i);
            for (int j = 0; j < trial.visitCount(); j++) {
                if (trial.isImputed(i, j)) {
                    counts[trial.cell(i, j)] = Multiplier.complete(
                            PartialCount.of(trial, i, j), b * laws.imputed(j).mean(), random.normal());
                }
            }
        };
    }

    private static Multiplier given(Trial trial, int i, ParticipantLaws laws) {
        Multiplier law = Multiplier.prior(laws.earlierDispersion());
        List<PartialPeriods.Part> parts = trial.parts(i);
        for (PartialPeriods.Part part : parts) {
            CellLaw whole = part.retained() ? laws.given(part.visit()) : laws.assumed(part.visit());
            law = law.given(part.count(), whole.mean() * part.exposure() / whole.exposure());
        }
        // A period that was split and wholly recorded has been counted by its parts.
        int split = trial.retainsPartAtTrigger(i) ? trial.trigger()[i] : -1;
        for (int j = 0; j < trial.visitCount(); j++) {
            if (trial.hasCount(i, j) && j != split) {
                law = law.given(trial.countAt(i, j), laws.given(j).mean());
            }
        }
        return law;
    }

    @Override
    public JointLaw jointLaw(Parameters parameters) {
        return new FrailtyLaw(parameters);
    }

    @Override
    public SimulatedParticipant.Generator generator(int visits, double[] truth) {
        return (noise, random) -> new SimulatedMultiplier(noise, random.nextLong());
    }
}

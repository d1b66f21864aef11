package org.countwise.statistics.dependence.frailty;

import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.dependence.ParticipantLaws;
import org.countwise.statistics.dependence.SimulatedParticipant;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.jspecify.annotations.Nullable;

/**
 * A simulated participant under the gamma frailty.
 *
 * @param noise a standard normal number for each visit, which gives its Poisson count
 * @param seed gives their multiplier, whatever its variance
 */
record SimulatedMultiplier(double[] noise, long seed) implements SimulatedParticipant {
    @Override
    public double multiplier(double alpha) {
        return Multiplier.prior(alpha).draw(RandomStream.of(seed, RandomStream.Purpose.MULTIPLIER, 0, 0));
    }

    @Override
    public int count(int visit, CellLaw law) {
        return Multiplier.complete(PartialCount.NOTHING, multiplier(law.dispersion()) * law.mean(), noise[visit]);
    }

    /** They keep their multiplier, unless the rule reads their recorded counts as another arm's. */
    @Override
    public void complete(
            int[] counts, int trigger, @Nullable PartialCount partial, ParticipantLaws laws, RandomStream random) {
        double b = multiplier(laws.earlierDispersion());
        if (laws.changesEarlierMargins()) {
            Multiplier law = Multiplier.prior(laws.earlierDispersion());
            for (int j = 0; j < trigger; j++) {
                law = law.given(counts[j], laws.given(j).mean());
            }
            b = (partial == null
                            ? law
                            : law.given(
                                    partial.count(),
                                    partial.share() * laws.given(trigger).mean()))
                    .draw(random);
        }
        for (int j = trigger; j < counts.length; j++) {
            // What was recorded of a period came from its own noise, so the rest of it needs a fresh number.
            counts[j] = partial != null && j == trigger
                    ? Multiplier.complete(partial, b * laws.imputed(j).mean(), random.normal())
                    : Multiplier.complete(
                            PartialCount.NOTHING, b * laws.imputed(j).mean(), noise[j]);
        }
    }
}

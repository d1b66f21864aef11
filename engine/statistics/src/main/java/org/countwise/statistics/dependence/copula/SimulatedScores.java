package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.dependence.ParticipantLaws;
import org.countwise.statistics.dependence.SimulatedParticipant;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.jspecify.annotations.Nullable;

/**
 * A simulated participant under the Gaussian copula: their latent scores Z = L e, where R = L L'.
 *
 * @param factor L
 */
record SimulatedScores(CorrelationMatrix correlation, Cholesky factor, double[] scores)
        implements SimulatedParticipant {

    static Generator generator(CorrelationMatrix correlation) {
        Cholesky factor = correlation.leadingFactor(correlation.visits());
        return (noise, random) -> new SimulatedScores(correlation, factor, times(factor, noise));
    }

    private static double[] times(Cholesky factor, double[] innovations) {
        double[] product = new double[innovations.length];
        Arrays.setAll(product, j -> factor.times(j, innovations));
        return product;
    }

    @Override
    public int count(int visit, CellLaw law) {
        return countAt(law, scores[visit]);
    }

    private static int countAt(CellLaw law, double score) {
        return law.location() == 0 ? 0 : law.countAt(score);
    }

    @Override
    public void complete(
            int[] counts, int trigger, @Nullable PartialCount partial, ParticipantLaws laws, RandomStream random) {
        CutShortPeriod period = partial == null ? null : new CutShortPeriod(partial, laws.given(trigger));
        double[] latent = laws.changesEarlierMargins() ? redraw(counts, trigger, period, laws, random) : scores;
        for (int j = trigger; j < counts.length; j++) {
            counts[j] = period != null && j == trigger
                    ? period.complete(
                            Math.max(
                                    0,
                                    period.whole().countAt(latent[j])
                                            - period.recorded().count()),
                            laws.imputed(j),
                            random.uniform())
                    : countAt(laws.imputed(j), latent[j]);
        }
    }

    /** The scores that they would have if their recorded counts had come from the rule's margins. The later innovations stay their own. */
    private double[] redraw(
            int[] counts, int trigger, @Nullable CutShortPeriod period, ParticipantLaws laws, RandomStream random) {
        int[] given = IntStream.range(0, trigger + (period == null ? 0 : 1)).toArray();
        double[] innovations = scores.clone();
        factor.forward(innovations, innovations.length);
        double[] fresh = GivenScores.draw(
                        correlation, given, j -> counts[j], GivenScores.marginsOf(laws, given), period, random)
                .scores();
        factor.forward(fresh, given.length);
        System.arraycopy(fresh, 0, innovations, 0, given.length);
        return times(factor, innovations);
    }
}

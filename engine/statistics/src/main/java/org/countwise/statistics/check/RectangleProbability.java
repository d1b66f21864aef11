package org.countwise.statistics.check;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.math.TruncatedNormal;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.Parameters;

/** The chance of one participant's counts, which is that of a rectangle of latent scores: the GHK simulator, on a shifted Richtmyer lattice. */
final class RectangleProbability {
    private final int participant;
    private final int[] visits;
    private final int[] counts;
    private final double[] steps;
    private final double[] shifts;

    RectangleProbability(Trial trial, int participant, RandomStream random) {
        this.participant = participant;
        visits = trial.fittedVisits(participant);
        counts = Arrays.stream(visits).map(j -> trial.countAt(participant, j)).toArray();
        steps = IntStream.iterate(2, prime -> Primes.nextPrime(prime + 1))
                .limit(visits.length)
                .mapToDouble(Math::sqrt)
                .toArray();
        shifts = DoubleStream.generate(random::uniform).limit(visits.length).toArray();
    }

    /** From the lattice's first points, which are the same at every call. */
    double log(Parameters parameters, int points) {
        int size = visits.length;
        double[] lower = new double[size];
        double[] upper = new double[size];
        for (int k = 0; k < size; k++) {
            CellLaw law = parameters.fitted(participant, visits[k]);
            lower[k] = law.score(counts[k], 0);
            upper[k] = law.score(counts[k], 1);
        }
        Cholesky factor = parameters.factor(visits);
        double[] logs = new double[size == 1 ? 1 : points];
        double[] innovations = new double[size];
        for (int point = 0; point < logs.length; point++) {
            for (int k = 0; k < size; k++) {
                innovations[k] = 0;
                double centre = factor.times(k, innovations);
                double from = (lower[k] - centre) / factor.get(k, k);
                double to = (upper[k] - centre) / factor.get(k, k);
                logs[point] += TruncatedNormal.logProbability(from, to);
                if (k + 1 < size) {
                    // Folding the lattice makes the integrand periodic.
                    double position = shifts[k] + point * steps[k];
                    innovations[k] = TruncatedNormal.quantile(
                            from,
                            to,
                            Math.max(1e-12, Math.min(1 - 1e-12, 2 * Math.abs(position - Math.rint(position)))));
                }
            }
        }
        return ParetoSmoothing.logSum(logs) - Math.log(logs.length);
    }
}

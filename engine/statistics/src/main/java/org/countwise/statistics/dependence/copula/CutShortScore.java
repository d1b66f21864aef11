package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.TruncatedNormal;

/** The law of the latent score of a {@link CutShortPeriod}'s N, given the recorded count. It is tabulated once, and serves every Gibbs sweep. */
final class CutShortScore {
    /** Larger values of N are left out once the log likelihood has fallen by FALL, or the latent score has risen by RISE. */
    private static final double FALL = 35;

    private static final double RISE = 10;
    private static final double NEGLIGIBLE = 1e-16;

    /** N = y + k has the latent interval from {@code ends[k]} to {@code ends[k + 1]}, and the likelihood {@code weights[k]}, which is at most 1. */
    private final double[] ends;

    private final double[] weights;

    CutShortScore(CutShortPeriod period) {
        int recorded = period.recorded().count();
        double floor = period.whole().score(recorded, 0);
        DoubleStream.Builder limits = DoubleStream.builder().add(floor);
        DoubleStream.Builder logWeights = DoubleStream.builder();
        double logWeight = 0;
        double greatest = 0;
        double limit = floor;
        for (int k = 0; logWeight > greatest - FALL && limit < Math.max(0, floor) + RISE; k++) {
            limit = period.whole().score(recorded + CutShortPeriod.checked(k), 1);
            limits.add(limit);
            logWeights.add(logWeight);
            greatest = Math.max(greatest, logWeight);
            logWeight += Math.log((1 - period.recorded().share()) * (recorded + k + 1) / (k + 1));
        }
        double top = greatest;
        ends = limits.build().toArray();
        weights = logWeights.build().map(log -> Math.exp(log - top)).toArray();
    }

    double lower() {
        return ends[0];
    }

    double upper() {
        return ends[ends.length - 1];
    }

    /** The score's quantile u, when its law is otherwise normal with this mean and SD. It rises with the mean and with u. */
    double quantile(double mean, double sd, double u) {
        double[] cumulative = new double[ends.length];
        int summed = 0;
        // Each end's smaller tail is kept, so that no digits are lost.
        double from = (ends[0] - mean) / sd;
        double fromTail = Normal.cdf(-Math.abs(from));
        while (summed < weights.length
                && !(from > 0 && fromTail * largestFrom(summed) < NEGLIGIBLE * cumulative[summed])) {
            double to = (ends[summed + 1] - mean) / sd;
            double toTail = Normal.cdf(-Math.abs(to));
            double chance = from > 0 ? fromTail - toTail : to > 0 ? 1 - fromTail - toTail : toTail - fromTail;
            cumulative[summed + 1] = cumulative[summed] + weights[summed] * chance;
            summed++;
            from = to;
            fromTail = toTail;
        }
        double wanted = u * cumulative[summed];
        if (!(wanted > 0)) {
            return Math.max(lower(), Math.min(upper(), mean));
        }
        int k = 0;
        while (cumulative[k + 1] < wanted) {
            k++;
        }
        return mean
                + sd
                        * new TruncatedNormal((ends[k] - mean) / sd, (ends[k + 1] - mean) / sd)
                                .quantile((wanted - cumulative[k]) / (cumulative[k + 1] - cumulative[k]));
    }

    /** The weights rise to 1, and then fall. */
    private double largestFrom(int k) {
        return k > 0 && weights[k] < weights[k - 1] ? weights[k] : 1;
    }

    /** The value of N − y that has this score. */
    int restAt(double score) {
        int found = Arrays.binarySearch(ends, score);
        return Math.max(0, Math.min(weights.length - 1, found >= 0 ? found - 1 : -found - 2));
    }
}

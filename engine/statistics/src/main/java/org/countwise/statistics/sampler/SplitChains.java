package org.countwise.statistics.sampler;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.countwise.shared.math.Sums;
import org.jspecify.annotations.Nullable;

/** Half-chains of equal length, with the potential scale reduction and Geyer's effective sample size. */
final class SplitChains {
    /** Chains that mix well need a few lags, which are cheaper one by one than by Fourier transform. */
    private static final int DIRECT_LAGS = 128;

    private final double[] centred;
    private final int chains;
    private final int length;
    private final double withinVariance;
    private final double pooled;
    private double @Nullable [] transformed;

    SplitChains(double[] values, int chains) {
        this.chains = chains;
        length = values.length / chains;
        centred = new double[values.length];
        double[] means = new double[chains];
        for (int chain = 0; chain < chains; chain++) {
            means[chain] = Sums.mean(Arrays.copyOfRange(values, chain * length, (chain + 1) * length));
            for (int at = chain * length; at < (chain + 1) * length; at++) {
                centred[at] = values[at] - means[chain];
            }
        }
        double spread = Sums.dot(centred, centred) / centred.length;
        withinVariance = spread * length / (length - 1);
        pooled = spread + Sums.variance(means);
    }

    double rhat() {
        return Math.sqrt(pooled / withinVariance);
    }

    double ess() {
        if (!(pooled > 0)) {
            return Double.NaN;
        }
        double even = 1;
        double pair = 1 + correlation(1);
        double smallestPair = pair;
        double sum = 0;
        int lag = 0;
        while (lag < length - 5 && pair > 0) {
            smallestPair = Math.min(smallestPair, pair);
            sum += smallestPair;
            lag += 2;
            even = correlation(lag);
            pair = even + correlation(lag + 1);
        }
        double time = lag == 0 ? 2 : -1 + 2 * sum + (pair >= 0 || even > 0 ? even : 0);
        return centred.length / Math.max(time, 1 / Math.log10(centred.length));
    }

    private double correlation(int lag) {
        return 1 - (withinVariance - lagProducts(lag) / centred.length) / pooled;
    }

    private double lagProducts(int lag) {
        if (lag > DIRECT_LAGS) {
            if (transformed == null) {
                transformed = allLagProducts();
            }
            return transformed[lag];
        }
        double sum = 0;
        for (int chain = 0; chain < chains; chain++) {
            for (int at = chain * length + lag; at < (chain + 1) * length; at++) {
                sum += centred[at] * centred[at - lag];
            }
        }
        return sum;
    }

    private double[] allLagProducts() {
        int size = 4 * Integer.highestOneBit(length);
        double[][] power = new double[2][size];
        for (int chain = 0; chain < chains; chain++) {
            double[][] series = new double[2][size];
            System.arraycopy(centred, chain * length, series[0], 0, length);
            FastFourierTransformer.transformInPlace(series, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int k = 0; k < size; k++) {
                power[0][k] += series[0][k] * series[0][k] + series[1][k] * series[1][k];
            }
        }
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return power[0];
    }
}

package org.countwise.pooling.analysis;

import org.countwise.shared.math.LogRatio;
import org.countwise.shared.math.RisingProduct;

/**
 * One participant's term of the log likelihood, with its exact gradient and Hessian in the local variables: each
 * count's log mean, the dispersions alpha, and the random intercept's variance v.
 *
 * <p>With Sk the sum over counts of the k-th derivative of the log mass in the log mean, the intercept's mode b solves
 * b = v S1, and Laplace's approximation is S0 − v S1² / 2 − log(D) / 2 with D = 1 − v S2. Its derivatives follow by
 * differentiating through b. Nothing divides by v or alpha, so both may be zero.
 */
final class ParticipantTerm {
    private static final int MOST_STEPS = 200;

    final int capacity;
    final double[] gradient;
    /** Lower triangle, with rows {@link #capacity} apart. */
    final double[] hessian;
    // Set by the caller for each of the participant's counts; the means are those at a random intercept of zero.
    final int[] count;
    final double[] mean;
    final int[] dispersion;

    private final int dispersions;
    private final boolean random;
    private final double[] alpha;
    private final RisingProduct[] rising;
    // Partial derivatives of S1, S2 and S3 in each local variable.
    private final double[] s1;
    private final double[] s2;
    private final double[] s3;
    // For each count: lk is its log mass's k-th derivative in the log mean, and each "a" one more in alpha.

    private final double[] l2a;
    private final double[] l3a;
    private final double[] l1aa;
    private final double[] l2aa;
    private final double[] modeSlope;
    private final double[] mixed;
    private final double[] determinantSlope;
    private final double[] withVariance;
    private double variance;
    private double sum1;
    private double sum2;
    private double sum3;
    private double sum4;

    ParticipantTerm(Observations data) {
        dispersions = data.dispersions;
        random = data.random;
        capacity = data.visits + dispersions + 1;
        gradient = new double[capacity];
        hessian = new double[capacity * capacity];
        count = new int[data.visits];
        mean = new double[data.visits];
        dispersion = new int[data.visits];
        alpha = new double[dispersions];
        rising = new RisingProduct[dispersions];
        s1 = new double[capacity];
        s2 = new double[capacity];
        s3 = new double[capacity];

        l2a = new double[data.visits];
        l3a = new double[data.visits];
        l1aa = new double[data.visits];
        l2aa = new double[data.visits];
        modeSlope = new double[capacity];
        mixed = new double[capacity];
        determinantSlope = new double[capacity];
        withVariance = new double[capacity];
    }

    /** Takes the dispersions and the variance from their square roots, which start at {@code first}. */
    void setVariances(double[] parameters, int first) {
        for (int g = 0; g < dispersions; g++) {
            alpha[g] = parameters[first + g] * parameters[first + g];
            rising[g] = new RisingProduct(alpha[g]);
        }
        variance = random ? parameters[first + dispersions] * parameters[first + dispersions] : 0;
    }

    /** The random intercept's mode, by Newton's method. Steps of at most 1 cannot overshoot far, as |S3| ≤ |S2|. */
    double mode(int counts, double start) {
        double b = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            double factor = Math.exp(b);
            double first = 0;
            double second = 0;
            for (int k = 0; k < counts; k++) {
                double a = alpha[dispersion[k]];
                double mu = mean[k] * factor;
                double q = 1 / (1 + a * mu);
                first += (count[k] - mu) * q;
                second += mu * (1 + a * count[k]) * q * q;
            }
            double change = (variance * first - b) / (1 + variance * second);
            b += change > 1 ? 1 : change < -1 ? -1 : change;
            if (!(Math.abs(change) > 1e-6)) {
                return b;
            }
        }
        return Double.NaN;
    }

    /** The term at the mode b, but for the sum of count × log mean, which the caller adds. */
    double evaluate(int counts, double b) {
        int size = counts + dispersions + 1;
        for (int x = counts; x < size; x++) {
            gradient[x] = 0;
            s1[x] = 0;
            s2[x] = 0;
            s3[x] = 0;
        }
        for (int x = 0; x < size; x++) {
            for (int y = 0; y <= x; y++) {
                hessian[x * capacity + y] = 0;
            }
        }
        double value = masses(counts, b);
        return random ? value + laplace(counts, size, b) : value;
    }

    private double masses(int counts, double b) {
        double factor = random ? Math.exp(b) : 1;
        double value = 0;
        sum1 = 0;
        sum2 = 0;
        sum3 = 0;
        sum4 = 0;
        for (int k = 0; k < counts; k++) {
            int y = count[k];
            int at = counts + dispersion[k];
            RisingProduct product = rising[dispersion[k]];
            double a = alpha[dispersion[k]];
            double mu = mean[k] * factor;
            double x = a * mu;
            double q = 1 / (1 + x);
            double r = x * q;
            double t = mu * q;
            double ratio = LogRatio.value(x);
            double ratioSlope = LogRatio.slope(x, ratio);
            value += product.value(y) + y * b - (y * x + mu) * ratio;
            double l1 = (y - mu) * q;
            double l2 = -t * (1 + a * y) * q;
            double l1a = -l1 * t;
            s1[k] = l2;
            s2[k] = l2 * (1 - 2 * r);
            s3[k] = l2 * (1 - 6 * r * q);
            l2a[k] = -t * (y * q + 2 * l2);
            l3a[k] = l2a[k] * (1 - 2 * r) - 2 * l2 * t * q;
            l1aa[k] = -2 * l1a * t;
            l2aa[k] = t * t * (4 * y * q + 6 * l2);
            sum1 += l1;
            sum2 += l2;
            sum3 += s2[k];
            sum4 += s3[k];
            s1[at] += l1a;
            s2[at] += l2a[k];
            s3[at] += l3a[k];
            gradient[k] = l1;
            gradient[at] += product.slope(y) - y * t - mu * mu * ratioSlope;
            hessian[k * capacity + k] = l2;
            hessian[at * capacity + k] = l1a;
            hessian[at * capacity + at] +=
                    product.curvature(y) + y * t * t - mu * mu * mu * LogRatio.curvature(x, ratioSlope);
        }
        return value;
    }

    private double laplace(int counts, int size, double b) {
        int last = size - 1;
        double determinant = 1 - variance * sum2;
        double inverse = 1 / determinant;
        double half = 0.5 * variance * inverse;
        double skew = sum3 * variance * inverse;
        for (int k = 0; k < counts; k++) {
            int at = counts + dispersion[k];
            hessian[k * capacity + k] += half * (s3[k] + skew * s2[k]);
            hessian[at * capacity + k] += half * (l3a[k] + skew * l2a[k]);
            hessian[at * capacity + at] += half * (l2aa[k] + skew * l1aa[k]);
        }
        for (int x = 0; x < size; x++) {
            modeSlope[x] = (x == last ? sum1 : variance * s1[x]) * inverse;
            double curvatureSlope = s2[x] + sum3 * modeSlope[x];
            determinantSlope[x] = -(variance * curvatureSlope + (x == last ? sum2 : 0)) * inverse;
            withVariance[x] = 0.5 * inverse * (curvatureSlope + skew * (s1[x] + sum2 * modeSlope[x]));
            mixed[x] = half * (s3[x] + skew * s2[x] + 0.5 * (sum4 + skew * sum3) * modeSlope[x]);
            gradient[x] -= 0.5 * determinantSlope[x];
            for (int y = 0; y <= x; y++) {
                hessian[x * capacity + y] += (s1[y] + mixed[y]) * modeSlope[x]
                        + mixed[x] * modeSlope[y]
                        + 0.5 * determinantSlope[x] * determinantSlope[y];
            }
            hessian[last * capacity + x] += withVariance[x];
        }
        gradient[last] += 0.5 * sum1 * sum1;
        hessian[last * capacity + last] += withVariance[last] + sum1 * sum2 * modeSlope[last];
        return -0.5 * (b * sum1 + Math.log(determinant));
    }
}

package org.countwise.statistics.analyse;

import org.countwise.statistics.math.LogRatio;
import org.countwise.statistics.math.RisingProduct;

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

    private final int capacity;
    private final double[] gradient;

    /** After {@link #evaluate}: the lower triangle, with rows {@link #capacity} apart. */
    final double[] hessian;

    // For each of the participant's counts. The means are those at a random intercept of zero.
    private final int[] count;
    private final double[] mean;
    private final int[] dispersion;
    private int counts;

    private final int dispersions;
    private final boolean random;
    private final double[] alpha;
    private final RisingProduct[] rising;
    // Partial derivatives of S1, S2 and S3 in each local variable.
    private final double[] sum1Slope;
    private final double[] sum2Slope;
    private final double[] sum3Slope;
    // For each count: its log mass's first, second or third derivative in the log mean, differentiated in alpha.

    private final double[] secondByAlpha;
    private final double[] thirdByAlpha;
    private final double[] firstByAlphaTwice;
    private final double[] secondByAlphaTwice;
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
        sum1Slope = new double[capacity];
        sum2Slope = new double[capacity];
        sum3Slope = new double[capacity];

        secondByAlpha = new double[data.visits];
        thirdByAlpha = new double[data.visits];
        firstByAlphaTwice = new double[data.visits];
        secondByAlphaTwice = new double[data.visits];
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

    /** How many local variables a participant can have. */
    int capacity() {
        return capacity;
    }

    /** Starts on another participant. */
    void clear() {
        counts = 0;
    }

    /** Adds a count, whose log mean becomes the next local variable. */
    void add(int y, double meanAtZero, int dispersionIndex) {
        count[counts] = y;
        mean[counts] = meanAtZero;
        dispersion[counts++] = dispersionIndex;
    }

    /** After {@link #evaluate}: the derivative in one local variable. */
    double slope(int x) {
        return gradient[x];
    }

    /** The random intercept's mode, by Newton's method. Steps of at most 1 cannot overshoot far, as |S3| ≤ |S2|. */
    double mode(double start) {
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
    double evaluate(double b) {
        int size = counts + dispersions + 1;
        for (int x = counts; x < size; x++) {
            gradient[x] = 0;
            sum1Slope[x] = 0;
            sum2Slope[x] = 0;
            sum3Slope[x] = 0;
        }
        for (int x = 0; x < size; x++) {
            for (int y = 0; y <= x; y++) {
                hessian[x * capacity + y] = 0;
            }
        }
        double value = masses(b);
        return random ? value + laplace(size, b) : value;
    }

    private double masses(double b) {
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
            double first = (y - mu) * q;
            double second = -t * (1 + a * y) * q;
            double firstByAlpha = -first * t;
            sum1Slope[k] = second;
            sum2Slope[k] = second * (1 - 2 * r);
            sum3Slope[k] = second * (1 - 6 * r * q);
            secondByAlpha[k] = -t * (y * q + 2 * second);
            thirdByAlpha[k] = secondByAlpha[k] * (1 - 2 * r) - 2 * second * t * q;
            firstByAlphaTwice[k] = -2 * firstByAlpha * t;
            secondByAlphaTwice[k] = t * t * (4 * y * q + 6 * second);
            sum1 += first;
            sum2 += second;
            sum3 += sum2Slope[k];
            sum4 += sum3Slope[k];
            sum1Slope[at] += firstByAlpha;
            sum2Slope[at] += secondByAlpha[k];
            sum3Slope[at] += thirdByAlpha[k];
            gradient[k] = first;
            gradient[at] += product.slope(y) - y * t - mu * mu * ratioSlope;
            hessian[k * capacity + k] = second;
            hessian[at * capacity + k] = firstByAlpha;
            hessian[at * capacity + at] +=
                    product.curvature(y) + y * t * t - mu * mu * mu * LogRatio.curvature(x, ratioSlope);
        }
        return value;
    }

    private double laplace(int size, double b) {
        int last = size - 1;
        double determinant = 1 - variance * sum2;
        double inverse = 1 / determinant;
        double half = 0.5 * variance * inverse;
        double skew = sum3 * variance * inverse;
        for (int k = 0; k < counts; k++) {
            int at = counts + dispersion[k];
            hessian[k * capacity + k] += half * (sum3Slope[k] + skew * sum2Slope[k]);
            hessian[at * capacity + k] += half * (thirdByAlpha[k] + skew * secondByAlpha[k]);
            hessian[at * capacity + at] += half * (secondByAlphaTwice[k] + skew * firstByAlphaTwice[k]);
        }
        for (int x = 0; x < size; x++) {
            modeSlope[x] = (x == last ? sum1 : variance * sum1Slope[x]) * inverse;
            double curvatureSlope = sum2Slope[x] + sum3 * modeSlope[x];
            determinantSlope[x] = -(variance * curvatureSlope + (x == last ? sum2 : 0)) * inverse;
            withVariance[x] = 0.5 * inverse * (curvatureSlope + skew * (sum1Slope[x] + sum2 * modeSlope[x]));
            mixed[x] = half * (sum3Slope[x] + skew * sum2Slope[x] + 0.5 * (sum4 + skew * sum3) * modeSlope[x]);
            gradient[x] -= 0.5 * determinantSlope[x];
            for (int y = 0; y <= x; y++) {
                hessian[x * capacity + y] += (sum1Slope[y] + mixed[y]) * modeSlope[x]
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

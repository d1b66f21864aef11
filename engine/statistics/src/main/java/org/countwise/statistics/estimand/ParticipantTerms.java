package org.countwise.statistics.estimand;

import java.util.Arrays;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.Elementwise;

/**
 * Each of a block's participants' terms of the log likelihood, with its exact gradient and Hessian in the local variables: each
 * visit's log mean, the dispersions alpha, and the random intercept's variance v. Every array's last index is the participant.
 *
 * <p>With Sk the sum over counts of the k-th derivative of the log mass in the log mean, the intercept's mode b solves
 * b = v S1, and Laplace's approximation is S0 − v S1² / 2 − log(D) / 2 with D = 1 − v S2. Its derivatives follow by
 * differentiating through b. Nothing divides by v or alpha, so both may be zero.
 */
final class ParticipantTerms {
    /** The whole block's value, but for the sum of count × log rate. */
    double value;

    // For each dispersion, the block's derivatives of S0 in it. They are not in the arrays by participant.
    final double[] byAlpha;
    final double[] byAlphaTwice;

    final double[][] gradient;

    private final VisitData data;
    /** The variance's place among the local variables. */
    private final int last;

    private int size;

    // The Hessian is a part of low rank, plus these: the diagonal, each log mean with its dispersion, and each variable
    // with the variance.
    private final double[][] diagonal;
    private final double[][] withAlpha;
    private final double[][] withVariance;
    // The part of low rank is made of these.
    private final double[][] modeSlope;
    private final double[][] mixed;
    private final double[][] determinantSlope;

    // Partial derivatives of S1, S2 and S3 in each local variable.
    private final double[][] sum1Slope;
    private final double[][] sum2Slope;
    private final double[][] sum3Slope;
    // For each count: its log mass's first, second or third derivative in the log mean, differentiated in alpha.
    private final double[][] secondByAlpha;
    private final double[][] thirdByAlpha;
    private final double[][] firstByAlphaTwice;
    private final double[][] secondByAlphaTwice;

    private final double[] sum1 = each();
    private final double[] sum2 = each();
    private final double[] sum3 = each();
    private final double[] sum4 = each();
    // 1 / D, v / 2D and v S3 / D.
    private final double[] inverse = each();
    private final double[] half = each();
    private final double[] skew = each();

    private final CountTerms masses = new CountTerms(ParticipantBlock.MOST);
    private final double[] entry = each();

    ParticipantTerms(VisitData data) {
        this.data = data;
        last = data.visits + data.dispersions;
        byAlpha = new double[data.dispersions];
        byAlphaTwice = new double[data.dispersions];
        gradient = each(last + 1);
        diagonal = each(last + 1);
        withAlpha = each(data.visits);
        int locals = data.random ? last + 1 : 0;
        withVariance = each(locals);
        modeSlope = each(locals);
        mixed = each(locals);
        determinantSlope = each(locals);
        sum1Slope = each(locals);
        sum2Slope = each(locals);
        sum3Slope = each(locals);
        int visits = data.random ? data.visits : 0;
        secondByAlpha = each(visits);
        thirdByAlpha = each(visits);
        firstByAlphaTwice = each(visits);
        secondByAlphaTwice = each(visits);
    }

    private static double[] each() {
        return new double[ParticipantBlock.MOST];
    }

    private static double[][] each(int rows) {
        double[][] arrays = new double[rows][];
        Arrays.setAll(arrays, row -> each());
        return arrays;
    }

    void evaluate(ParticipantBlock block, double[][] means, ParameterValues at) {
        size = block.size;
        value = 0;
        clear(byAlpha, byAlphaTwice, sum1, sum2, sum3, sum4);
        for (int x = data.visits; x <= last; x++) {
            clear(gradient[x], diagonal[x]);
            if (data.random) {
                clear(sum1Slope[x], sum2Slope[x], sum3Slope[x]);
            }
        }
        for (int j = 0; j < data.visits; j++) {
            int g = data.dispersionOf(j);
            masses.evaluate(
                    block.counts[j], means[j], at.alpha()[g], at.rising()[g], gradient[j], diagonal[j], withAlpha[j]);
            value += masses.value;
            byAlpha[g] += masses.byAlpha;
            byAlphaTwice[g] += masses.byAlphaTwice;
            if (data.random) {
                addHigherDerivatives(j, block.counts[j].values(), at.alpha()[g]);
            }
        }
        if (data.random) {
            laplace(block, at.variance());
        }
    }

    private static void clear(double[]... arrays) {
        for (double[] array : arrays) {
            Arrays.fill(array, 0);
        }
    }

    private int alphaOf(int visit) {
        return data.visits + data.dispersionOf(visit);
    }

    private void addHigherDerivatives(int j, double[] count, double a) {
        double[] shrunk = masses.shrunk;
        double[] second = diagonal[j];
        double[] firstByAlpha = withAlpha[j];
        double[] third = sum2Slope[j];
        double[] fourth = sum3Slope[j];
        double[] secondByAlpha = this.secondByAlpha[j];
        double[] thirdByAlpha = this.thirdByAlpha[j];
        double[] firstByAlphaTwice = this.firstByAlphaTwice[j];
        double[] secondByAlphaTwice = this.secondByAlphaTwice[j];
        for (int i = 0; i < count.length; i++) {
            double r = a * shrunk[i];
            third[i] = second[i] * (1 - 2 * r);
            fourth[i] = second[i] * (1 - 6 * r * (1 - r));
        }
        for (int i = 0; i < count.length; i++) {
            double t = shrunk[i];
            double shrunkCount = count[i] * (1 - a * t);
            secondByAlpha[i] = -t * (shrunkCount + 2 * second[i]);
            secondByAlphaTwice[i] = t * t * (4 * shrunkCount + 6 * second[i]);
        }
        for (int i = 0; i < count.length; i++) {
            double t = shrunk[i];
            thirdByAlpha[i] = secondByAlpha[i] * (1 - 2 * a * t) - 2 * second[i] * t * (1 - a * t);
            firstByAlphaTwice[i] = -2 * firstByAlpha[i] * t;
        }
        System.arraycopy(second, 0, sum1Slope[j], 0, size);
        Elementwise.add(gradient[j], sum1, size);
        Elementwise.add(second, sum2, size);
        Elementwise.add(third, sum3, size);
        Elementwise.add(fourth, sum4, size);
        Elementwise.add(firstByAlpha, sum1Slope[alphaOf(j)], size);
        Elementwise.add(secondByAlpha, sum2Slope[alphaOf(j)], size);
        Elementwise.add(thirdByAlpha, sum3Slope[alphaOf(j)], size);
    }

    private void laplace(ParticipantBlock block, double variance) {
        double[] modes = block.intercepts;
        for (int i = 0; i < size; i++) {
            inverse[i] = 1 / (1 - variance * sum2[i]);
            half[i] = 0.5 * variance * inverse[i];
            skew[i] = sum3[i] * variance * inverse[i];
        }
        for (int i = 0; i < size; i++) {
            entry[i] = modes[i] * sum1[i] - Elementary.log(inverse[i]);
        }
        value -= 0.5 * Elementwise.dot(entry, block.weights, size);
        for (int j = 0; j < data.visits; j++) {
            correct(diagonal[j], sum3Slope[j], sum2Slope[j]);
            correct(withAlpha[j], thirdByAlpha[j], secondByAlpha[j]);
            correct(diagonal[alphaOf(j)], secondByAlphaTwice[j], firstByAlphaTwice[j]);
        }
        for (int x = 0; x <= last; x++) {
            throughMode(x, variance);
        }
        for (int i = 0; i < size; i++) {
            gradient[last][i] += 0.5 * sum1[i] * sum1[i];
            diagonal[last][i] = withVariance[last][i] + sum1[i] * sum2[i] * modeSlope[last][i];
        }
    }

    /** Adds the determinant's part to a second derivative, given those of S2 and S1. */
    private void correct(double[] second, double[] ofSum2, double[] ofSum1) {
        double[] half = this.half;
        double[] skew = this.skew;
        for (int i = 0, size = this.size; i < size; i++) {
            second[i] += half[i] * (ofSum2[i] + skew[i] * ofSum1[i]);
        }
    }

    private void throughMode(int x, double variance) {
        double[] slope1 = sum1Slope[x];
        double[] slope2 = sum2Slope[x];
        double[] slope3 = sum3Slope[x];
        double[] modeSlope = this.modeSlope[x];
        double[] determinantSlope = this.determinantSlope[x];
        double[] withVariance = this.withVariance[x];
        double[] mixed = this.mixed[x];
        double[] gradient = this.gradient[x];
        double[] inverse = this.inverse;
        double[] skew = this.skew;
        double[] half = this.half;
        double[] sum1 = this.sum1;
        double[] sum2 = this.sum2;
        double[] sum3 = this.sum3;
        double[] sum4 = this.sum4;
        double own = x == last ? 1 : 0;
        int size = this.size;
        for (int i = 0; i < size; i++) {
            modeSlope[i] = (own * sum1[i] + variance * slope1[i]) * inverse[i];
        }
        for (int i = 0; i < size; i++) {
            determinantSlope[i] = -(variance * (slope2[i] + sum3[i] * modeSlope[i]) + own * sum2[i]) * inverse[i];
            gradient[i] -= 0.5 * determinantSlope[i];
        }
        for (int i = 0; i < size; i++) {
            withVariance[i] =
                    0.5 * inverse[i] * (slope2[i] + skew[i] * slope1[i] + (sum3[i] + skew[i] * sum2[i]) * modeSlope[i]);
        }
        for (int i = 0; i < size; i++) {
            mixed[i] = half[i] * (slope3[i] + skew[i] * slope2[i] + 0.5 * (sum4[i] + skew[i] * sum3[i]) * modeSlope[i]);
        }
    }

    /** Whether the second derivative in two local variables, with y ≤ x, can be other than zero. */
    boolean linked(int x, int y) {
        return data.random || x == y || (y < data.visits && x == alphaOf(y));
    }

    /** That derivative, for variables that are linked. The array is reused. */
    double[] second(int x, int y) {
        if (!data.random) {
            return x == y ? diagonal[x] : withAlpha[y];
        }
        lowRank(x, y);
        if (x == last) {
            Elementwise.add(withVariance[y], entry, size);
        }
        if (x == y || (y < data.visits && x == alphaOf(y))) {
            Elementwise.add(x == y ? diagonal[x] : withAlpha[y], entry, size);
        }
        return entry;
    }

    private void lowRank(int x, int y) {
        double[] entry = this.entry;
        double[] slopeY = sum1Slope[y];
        double[] mixedX = mixed[x];
        double[] mixedY = mixed[y];
        double[] modeX = modeSlope[x];
        double[] modeY = modeSlope[y];
        double[] determinantX = determinantSlope[x];
        double[] determinantY = determinantSlope[y];
        int size = this.size;
        for (int i = 0; i < size; i++) {
            entry[i] = (slopeY[i] + mixedY[i]) * modeX[i] + mixedX[i] * modeY[i];
        }
        for (int i = 0; i < size; i++) {
            entry[i] += 0.5 * determinantX[i] * determinantY[i];
        }
    }
}

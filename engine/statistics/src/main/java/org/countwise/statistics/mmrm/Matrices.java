package org.countwise.statistics.mmrm;

import java.util.Arrays;
import org.countwise.statistics.math.Cholesky;
import org.jspecify.annotations.Nullable;

/** Arithmetic on small dense matrices. A fit multiplies thousands of them, so they are plain arrays. */
final class Matrices {
    private Matrices() {}

    /** The sum of products over the length of {@code x}. */
    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** tr(xy) for symmetric matrices. */
    static double traceOfProduct(double[][] x, double[][] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += dot(x[i], y[i]);
        }
        return sum;
    }

    /** Adds a multiple of {@code term} to {@code sum}. */
    static void add(double[] sum, double multiple, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += multiple * term[i];
        }
    }

    /** Adds a multiple of {@code term} to {@code sum}. */
    static void add(double[][] sum, double multiple, double[][] term) {
        for (int i = 0; i < sum.length; i++) {
            add(sum[i], multiple, term[i]);
        }
    }

    /** The new matrix {@code x + multiple × y}. */
    static double[][] plus(double[][] x, double multiple, double[][] y) {
        double[][] sum = new double[x.length][];
        for (int i = 0; i < x.length; i++) {
            sum[i] = x[i].clone();
        }
        add(sum, multiple, y);
        return sum;
    }

    static double[][] times(double[][] x, double[][] y) {
        double[][] product = new double[x.length][y[0].length];
        for (int i = 0; i < x.length; i++) {
            for (int k = 0; k < y.length; k++) {
                if (x[i][k] != 0) {
                    add(product[i], x[i][k], y[k]);
                }
            }
        }
        return product;
    }

    /** The product {@code bread × filling × bread} of symmetric matrices, made exactly symmetric. */
    static double[][] sandwich(double[][] bread, double[][] filling) {
        double[][] product = times(times(bread, filling), bread);
        mirror(product);
        return product;
    }

    /** Copies the lower triangle to the upper. */
    static void mirror(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[j][i] = matrix[i][j];
            }
        }
    }

    /** The factor of the rows and columns {@code indices}, from the lower triangle; null unless they are positive definite. */
    static @Nullable Cholesky factor(double[][] matrix, int[] indices) {
        int size = indices.length;
        double[] flat = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                flat[i * size + j] = matrix[indices[i]][indices[j]];
            }
        }
        Cholesky factor = new Cholesky(size);
        return factor.factor(flat, size) ? factor : null;
    }

    /** The factor of a matrix, or null unless the square of every pivot is above its {@code floor}. */
    static @Nullable Cholesky factorAbove(double[][] matrix, double[] floor) {
        int[] all = new int[matrix.length];
        Arrays.setAll(all, i -> i);
        Cholesky factor = factor(matrix, all);
        for (int i = 0; factor != null && i < floor.length; i++) {
            if (factor.get(i, i) * factor.get(i, i) <= floor[i]) {
                return null;
            }
        }
        return factor;
    }

    static double[][] inverse(Cholesky factor, int size) {
        double[][] inverse = new double[size][];
        Arrays.setAll(inverse, factor::inverseRow);
        mirror(inverse);
        return inverse;
    }

    static double logDeterminant(Cholesky factor, int size) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += 2 * StrictMath.log(factor.get(i, i));
        }
        return sum;
    }
}

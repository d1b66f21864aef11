package org.countwise.statistics.math;

/** The factor L of a symmetric positive definite matrix A = L L', on flat row-major arrays that it reuses. */
public final class Cholesky {
    private final double[] lower;
    private int size;

    /** Room for matrices of up to {@code capacity} rows. */
    public Cholesky(int capacity) {
        lower = new double[capacity * capacity];
    }

    /** Factors the lower triangle of {@code matrix}; false when it is not positive definite. */
    public boolean factor(double[] matrix, int rows) {
        size = rows;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = matrix[i * size + j];
                for (int k = 0; k < j; k++) {
                    sum -= lower[i * size + k] * lower[j * size + k];
                }
                if (j < i) {
                    lower[i * size + j] = sum / lower[j * size + j];
                } else if (sum > 0 && sum < Double.POSITIVE_INFINITY) {
                    lower[i * size + i] = Math.sqrt(sum);
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Factors {@code matrix} plus the smallest tried multiple of the identity that makes it positive definite.
     *
     * @return that multiple, or NaN when the matrix is not finite
     */
    public double factorDamped(double[] matrix, int rows) {
        if (factor(matrix, rows)) {
            return 0;
        }
        double[] damped = matrix.clone();
        for (double ridge = 1e-6; ridge < 1e30; ridge *= 3) {
            for (int i = 0; i < rows; i++) {
                damped[i * rows + i] = matrix[i * rows + i] + ridge;
            }
            if (factor(damped, rows)) {
                // Twice the ridge keeps the result away from singularity.
                for (int i = 0; i < rows; i++) {
                    damped[i * rows + i] += ridge;
                }
                return factor(damped, rows) ? 2 * ridge : Double.NaN;
            }
        }
        return Double.NaN;
    }

    /** Factors the rows and columns {@code indices} of a square matrix with {@code rows} rows. */
    public boolean factor(double[] matrix, int rows, int[] indices) {
        int n = indices.length;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                lower[i * n + j] = matrix[indices[i] * rows + indices[j]];
            }
        }
        return factor(lower, n);
    }

    public double get(int row, int column) {
        return lower[row * size + column];
    }

    /** x ← L⁻¹ x on the first {@code rows} entries. */
    public void forward(double[] x, int rows) {
        for (int i = 0; i < rows; i++) {
            double sum = x[i];
            for (int k = 0; k < i; k++) {
                sum -= lower[i * size + k] * x[k];
            }
            x[i] = sum / lower[i * size + i];
        }
    }

    /** x ← L'⁻¹ x on the first {@code rows} entries. */
    public void backward(double[] x, int rows) {
        for (int i = rows - 1; i >= 0; i--) {
            x[i] /= lower[i * size + i];
            for (int k = 0; k < i; k++) {
                x[k] -= lower[i * size + k] * x[i];
            }
        }
    }

    /** x ← A⁻¹ x. */
    public void solve(double[] x) {
        forward(x, size);
        backward(x, size);
    }

    /** Row k of the inverse of A, which is also its column k. */
    public double[] inverseRow(int k) {
        double[] row = new double[size];
        row[k] = 1;
        solve(row);
        return row;
    }

    /** Row {@code row} of L times x. */
    public double times(int row, double[] x) {
        double sum = 0;
        for (int k = 0; k <= row; k++) {
            sum += lower[row * size + k] * x[k];
        }
        return sum;
    }
}

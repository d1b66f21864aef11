package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.countwise.shared.trial.Design;

/**
 * A regression's terms: an intercept for each arm, then the covariates that add something among the analysed participants. One
 * that is constant there, or that the arms and earlier covariates determine, is left out, as R would leave it out.
 *
 * @param arm by participant
 * @param covariates centred and scaled, one row of {@code columns} for each participant
 */
record ModelMatrix(int arms, int[] arm, double[] covariates, int columns) {
    /** A column is redundant when less than this share of its sum of squares is its own. */
    private static final double OWN_SHARE = 1e-10;

    static ModelMatrix of(int arms, int[] arm, Design design) {
        Design kept = design.columns(independent(arms, arm, design));
        return new ModelMatrix(arms, arm, kept.standardised(), kept.columns());
    }

    /** The columns that are not redundant, by Gaussian elimination of their cross-products within the arms. */
    static int[] independent(int arms, int[] arm, Design design) {
        ModelMatrix all = new ModelMatrix(arms, arm, design.standardised(), design.columns());
        int size = all.size();
        double[] ones = new double[arm.length];
        Arrays.fill(ones, 1);
        double[] products = all.crossProducts(ones);
        double[] total = IntStream.range(0, size)
                .mapToDouble(k -> products[k * size + k])
                .toArray();
        IntStream.Builder kept = IntStream.builder();
        for (int k = 0; k < size; k++) {
            double own = products[k * size + k];
            if (own > OWN_SHARE * total[k]) {
                if (k >= arms) {
                    kept.add(k - arms);
                }
                for (int row = k + 1; row < size; row++) {
                    for (int column = k + 1; column <= row; column++) {
                        products[row * size + column] -= products[row * size + k] * products[column * size + k] / own;
                    }
                }
            }
        }
        return kept.build().toArray();
    }

    int rows() {
        return arm.length;
    }

    int size() {
        return arms + columns;
    }

    /** The participants less the coefficients that they inform. */
    int residualDf() {
        BitSet present = new BitSet();
        for (int own : arm) {
            present.set(own);
        }
        return rows() - present.cardinality() - columns;
    }

    /** x' beta for one participant, without their arm's intercept. */
    double covariateEffect(int i, double[] coefficients) {
        double sum = 0;
        for (int k = 0; k < columns; k++) {
            sum += covariates[i * columns + k] * coefficients[arms + k];
        }
        return sum;
    }

    /** X' w. */
    double[] weightedSums(double[] weights) {
        double[] sums = new double[size()];
        for (int i = 0; i < arm.length; i++) {
            sums[arm[i]] += weights[i];
            for (int k = 0; k < columns; k++) {
                sums[arms + k] += weights[i] * covariates[i * columns + k];
            }
        }
        return sums;
    }

    /** The lower triangle of X' W X, flat and row-major. */
    double[] crossProducts(double[] weights) {
        int size = size();
        double[] products = new double[size * size];
        for (int i = 0; i < arm.length; i++) {
            products[arm[i] * (size + 1)] += weights[i];
            for (int k = 0; k < columns; k++) {
                double weighted = weights[i] * covariates[i * columns + k];
                int row = (arms + k) * size;
                products[row + arm[i]] += weighted;
                for (int l = 0; l <= k; l++) {
                    products[row + arms + l] += weighted * covariates[i * columns + l];
                }
            }
        }
        return products;
    }
}

package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Subsets;
import org.countwise.statistics.math.Elementwise;
import org.jspecify.annotations.Nullable;

/**
 * A regression's terms: an intercept for each arm, then the covariates that add something among the analysed participants. One
 * that is constant there, or that the arms and earlier covariates determine, is left out, as R would leave it out.
 */
final class ModelMatrix {
    /** A column is redundant when less than this share of its sum of squares is its own. */
    private static final double OWN_SHARE = 1e-10;

    private final int arms;
    private final int[] arm;
    private final double[] covariates;
    private final int columns;

    /** Each term's values: 0 or 1 for an arm, and then the covariates'. */
    private final double[][] byTerm;

    /** Computed on first use. Two threads that race compute the same numbers. */
    private volatile int @Nullable [] firstAlike;

    /** {@code covariates} are centred and scaled, with one row of {@code columns} for each participant. */
    ModelMatrix(int arms, int[] arm, double[] covariates, int columns) {
        this.arms = arms;
        this.arm = arm;
        this.covariates = covariates;
        this.columns = columns;
        byTerm = new double[arms + columns][arm.length];
        for (int i = 0; i < arm.length; i++) {
            byTerm[arm[i]][i] = 1;
            for (int k = 0; k < columns; k++) {
                byTerm[arms + k][i] = covariates[i * columns + k];
            }
        }
    }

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

    /** The same terms for some of the participants. */
    ModelMatrix select(int[] participants) {
        double[] picked = new double[participants.length * columns];
        for (int k = 0; k < participants.length; k++) {
            System.arraycopy(covariates, participants[k] * columns, picked, k * columns, columns);
        }
        return new ModelMatrix(arms, Subsets.of(arm, participants), picked, columns);
    }

    /** For each participant, the first who has the same arm and covariates. */
    int[] firstAlike() {
        int[] first = firstAlike;
        if (first == null) {
            Map<List<Object>, Integer> seen = new HashMap<>();
            first = IntStream.range(0, arm.length)
                    .map(i -> seen.computeIfAbsent(
                            List.of(
                                    arm[i],
                                    Arrays.stream(covariates, i * columns, (i + 1) * columns)
                                            .boxed()
                                            .toList()),
                            key -> i))
                    .toArray();
            firstAlike = first;
        }
        return first;
    }

    int arms() {
        return arms;
    }

    int[] arm() {
        return arm;
    }

    double[] covariates() {
        return covariates;
    }

    /** Everybody's values of one covariate. */
    double[] covariate(int column) {
        return byTerm[arms + column];
    }

    int columns() {
        return columns;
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

    /** X b: each participant's linear predictor. */
    double[] predictors(double[] coefficients) {
        double[] predictors = Subsets.of(coefficients, arm);
        for (int k = arms; k < size(); k++) {
            Elementwise.addMultiple(byTerm[k], coefficients[k], predictors, arm.length);
        }
        return predictors;
    }

    /** X' w. */
    double[] weightedSums(double[] weights) {
        double[] sums = new double[size()];
        for (int k = 0; k < sums.length; k++) {
            sums[k] = Elementwise.dot(weights, byTerm[k], arm.length);
        }
        return sums;
    }

    /** The lower triangle of X' W X, flat and row-major. */
    double[] crossProducts(double[] weights) {
        int size = size();
        double[] products = new double[size * size];
        double[] weighted = new double[arm.length];
        for (int k = 0; k < size; k++) {
            Elementwise.multiply(weights, byTerm[k], weighted, arm.length);
            for (int l = k < arms ? k : 0; l <= k; l++) {
                products[k * size + l] = Elementwise.dot(weighted, byTerm[l], arm.length);
            }
        }
        return products;
    }
}

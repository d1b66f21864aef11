package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Scale;
import org.countwise.statistics.math.Cholesky;

/**
 * A regression on one value for each participant, fitted by maximum likelihood or least squares.
 *
 * <p>Separation sends some coefficients to infinity. The search follows them until the likelihood stops rising, which leaves
 * every other quantity at its limit, and the information about the runaway ones at nothing. So a quantity has a finite maximum
 * exactly when its variance stays bounded.
 *
 * @param information that of the coefficients
 * @param scale what the inverse information is multiplied by: the residual variance under least squares, and otherwise 1
 * @param scores each participant's, for the sandwich
 * @param largestVariance beyond this, the inverse information comes from the ridge or from a runaway coefficient
 */
record Regression(
        ModelMatrix terms,
        Scale link,
        double[] coefficients,
        double dispersion,
        Cholesky information,
        double scale,
        double[] scores,
        double largestVariance) {
    private static final int MOST_STEPS = 200;
    private static final double LONGEST_STEP = 4;

    /** The squared length of the last step in standard errors. */
    private static final double TOLERANCE = 1e-10;

    /** Below this gain a step is taken on trust, since rounding could hide it. */
    private static final double TRUSTED_GAIN = 1e-6;

    /** As a share of the mean diagonal. It keeps the information positive definite and moves no result's sixth digit. */
    private static final double RIDGE = 1e-12;

    private static final double UNBOUNDED = 1e5;

    /** Empty when the search fails. With {@code observed}, the information is the observed one, allowing for the dispersion. */
    static Optional<Regression> maximumLikelihood(ModelMatrix terms, ResponseFamily family, boolean observed) {
        // The dispersion is the last parameter.
        double[] x = new double[terms.size() + 1];
        IntStream.range(0, terms.arms()).forEach(arm -> x[arm] = family.start(i -> terms.arm()[i] == arm));
        x[terms.size()] = family.startingDispersion();
        return search(terms, family, observed, x);
    }

    /** The same, from a fit of like data. Should that fail or have other terms, it starts afresh. */
    static Optional<Regression> maximumLikelihood(
            ModelMatrix terms, ResponseFamily family, boolean observed, Regression near) {
        double[] x = Arrays.copyOf(near.coefficients, terms.size() + 1);
        x[terms.size()] = near.dispersion;
        return (near.terms.size() == terms.size() ? search(terms, family, observed, x) : Optional.<Regression>empty())
                .or(() -> maximumLikelihood(terms, family, observed));
    }

    /** The search takes those who are alike together. The fit is then made up from every participant's derivatives at the top. */
    private static Optional<Regression> search(ModelMatrix terms, ResponseFamily family, boolean observed, double[] x) {
        Optional<ResponseFamily.Grouped> grouped = family.grouped();
        if (!climb(
                grouped.map(ResponseFamily.Grouped::terms).orElse(terms),
                grouped.map(ResponseFamily.Grouped::family).orElse(family),
                x)) {
            return Optional.empty();
        }
        int size = terms.size();
        ResponseFamily.Derivatives derivatives = new ResponseFamily.Derivatives(terms.rows());
        if (!Double.isFinite(evaluate(terms, family, x, derivatives))) {
            return Optional.empty();
        }
        double[] products = observed
                ? observedInformation(terms, derivatives, x[size])
                : terms.crossProducts(derivatives.expectedWeight);
        return Optional.of(of(terms, family.link(), Arrays.copyOf(x, size), x[size], products, 1, derivatives.score));
    }

    /** Moves {@code x} to the top by Newton's method, and returns whether it got there. */
    private static boolean climb(ModelMatrix terms, ResponseFamily family, double[] x) {
        int size = terms.size();
        ResponseFamily.Derivatives derivatives = new ResponseFamily.Derivatives(terms.rows());
        double value = evaluate(terms, family, x, derivatives);
        for (int iteration = 0; iteration < MOST_STEPS && Double.isFinite(value); iteration++) {
            double[] gradient = Arrays.copyOf(terms.weightedSums(derivatives.score), size + 1);
            gradient[size] = derivatives.dispersionScore;
            double[] step = step(terms, derivatives, gradient, x[size], family.startingDispersion() > 0);
            double gain = Sums.dot(step, gradient);
            double[] from = x.clone();
            double length = Math.min(
                    1,
                    LONGEST_STEP
                            / Arrays.stream(step, 0, size).map(Math::abs).max().orElseThrow());
            double floor = Math.abs(gain) < TRUSTED_GAIN ? Double.NEGATIVE_INFINITY : value - 1e-13 * Math.abs(value);
            do {
                for (int k = 0; k < x.length; k++) {
                    x[k] = from[k] + length * step[k];
                }
                if (Math.abs(gain) < TOLERANCE) {
                    return true;
                }
                value = evaluate(terms, family, x, derivatives);
                length /= 2;
            } while (!(value >= floor) && length > 1e-12);
            if (!(value >= floor)) {
                break;
            }
        }
        return false;
    }

    static Regression leastSquares(ModelMatrix terms, double[] response) {
        double[] ones = new double[response.length];
        Arrays.fill(ones, 1);
        double[] products = terms.crossProducts(ones);
        double[] coefficients = terms.weightedSums(response);
        factor(products.clone(), terms.size()).solve(coefficients);
        double[] residuals = new double[response.length];
        Arrays.setAll(
                residuals, i -> response[i] - coefficients[terms.arm()[i]] - terms.covariateEffect(i, coefficients));
        double squares = Sums.dot(residuals, residuals);
        // What is left of a perfect fit is the ridge's doing.
        if (squares <= 1e-18 * Sums.dot(response, response)) {
            Arrays.fill(residuals, 0);
        }
        return of(
                terms,
                Scale.IDENTITY,
                coefficients,
                0,
                products,
                terms.residualDf() > 0 ? Sums.dot(residuals, residuals) / terms.residualDf() : 0,
                residuals);
    }

    private static Regression of(
            ModelMatrix terms,
            Scale link,
            double[] coefficients,
            double dispersion,
            double[] products,
            double scale,
            double[] scores) {
        double ridge = ridge(products, terms.size());
        return new Regression(
                terms,
                link,
                coefficients,
                dispersion,
                factor(products, terms.size()),
                scale,
                scores,
                Math.min(UNBOUNDED, 1e-3 / ridge));
    }

    private static double ridge(double[] products, int size) {
        double trace = 0;
        for (int k = 0; k < size; k++) {
            trace += products[k * size + k];
        }
        return RIDGE * trace / size + Double.MIN_NORMAL;
    }

    private static Cholesky factor(double[] products, int size) {
        double ridge = ridge(products, size);
        for (int k = 0; k < size; k++) {
            products[k * size + k] += ridge;
        }
        Cholesky factor = new Cholesky(size);
        factor.factorDamped(products, size);
        return factor;
    }

    private static double evaluate(
            ModelMatrix terms, ResponseFamily family, double[] x, ResponseFamily.Derivatives derivatives) {
        return family.evaluate(terms.predictors(x), x[terms.size()], derivatives);
    }

    /** Newton's step, with the dispersion's part found on the profile likelihood and kept from going below zero. */
    private static double[] step(
            ModelMatrix terms,
            ResponseFamily.Derivatives derivatives,
            double[] gradient,
            double dispersion,
            boolean dispersed) {
        int size = terms.size();
        Cholesky factor = factor(terms.crossProducts(derivatives.weight), size);
        double[] step = Arrays.copyOf(gradient, size + 1);
        factor.solve(step);
        step[size] = 0;
        if (dispersed) {
            double[] mixed = terms.weightedSums(derivatives.mixed);
            double slope = gradient[size] - Sums.dot(mixed, step);
            double[] drift = mixed.clone();
            factor.solve(drift);
            double curvature = derivatives.dispersionInformation - Sums.dot(mixed, drift);
            double change = curvature > 0 ? slope / curvature : slope > 0 ? dispersion + 0.01 : -dispersion;
            // Zero is a valid maximum, but is only tried from near by, so that no step flies over a small dispersion.
            double scale = 0;
            for (double weight : derivatives.counts.shrunk) {
                scale = weight > scale ? weight : scale;
            }
            step[size] = Math.max(change, dispersion * scale < 0.1 ? -dispersion : -0.75 * dispersion);
            for (int k = 0; k < size; k++) {
                step[k] -= drift[k] * step[size];
            }
        }
        return step;
    }

    private static double[] observedInformation(
            ModelMatrix terms, ResponseFamily.Derivatives derivatives, double dispersion) {
        int size = terms.size();
        double[] products = terms.crossProducts(derivatives.weight);
        double[] mixed = terms.weightedSums(derivatives.mixed);
        for (int at = 0; at < products.length && dispersion > 0; at++) {
            products[at] -= mixed[at / size] * mixed[at % size] / derivatives.dispersionInformation;
        }
        return products;
    }

    /** Whether every coefficient has a standard error below 1, and there is a dispersion. */
    boolean wellDetermined() {
        return dispersion > 0
                && IntStream.range(0, terms.size()).allMatch(k -> information.inverseRow(k)[k] < 1);
    }

    /** Whether a linear combination of the coefficients has a finite maximum. */
    boolean bounded(double[] weights) {
        return Sums.dot(solved(weights), weights) < largestVariance;
    }

    /** A linear combination's variance: the model's, or the HC0 sandwich. */
    double variance(double[] weights, boolean sandwich) {
        double[] solved = solved(weights);
        if (!sandwich) {
            return scale * Sums.dot(solved, weights);
        }
        double variance = 0;
        for (int i = 0; i < scores.length; i++) {
            double influence = scores[i] * (solved[terms.arm()[i]] + terms.covariateEffect(i, solved));
            variance += influence * influence;
        }
        return variance;
    }

    /** The covariance of two linear combinations, by the same choice. */
    double covariance(double[] weights, double[] others, boolean sandwich) {
        double[] sum = IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] + others[k])
                .toArray();
        return (variance(sum, sandwich) - variance(weights, sandwich) - variance(others, sandwich)) / 2;
    }

    /** The same fit, with its inverse information multiplied by another factor. */
    Regression scaledBy(double factor) {
        return new Regression(terms, link, coefficients, dispersion, information, factor, scores, largestVariance);
    }

    /** A participant's linear predictor. */
    double predictor(int i) {
        return coefficients[terms.arm()[i]] + terms.covariateEffect(i, coefficients);
    }

    private double[] solved(double[] weights) {
        double[] solved = weights.clone();
        information.solve(solved);
        return solved;
    }
}

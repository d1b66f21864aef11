package org.countwise.statistics.estimand;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.trial.Subsets;
import org.jspecify.annotations.Nullable;

/**
 * An estimand's contrasts and arms from a regression. A ratio is a difference of two arms' intercepts. An arm's value is the mean
 * prediction over all analysed participants, as if they were in it; in an interaction model, over those of its level. The variance of such a mean, or of a difference of two, is the
 * delta method's plus the sample variance of the participants' own terms over their number.
 */
final class RegressionEstimates implements Estimator.Fitted {
    private static final String PERFECT_FIT = "the model fits perfectly, or has as many coefficients as participants";

    /** Each participant's prediction in one arm, and the gradient of their mean in the coefficients. */
    private record Predictions(double[] each, double[] gradient) {}

    private final Regression fit;
    private final Estimand estimand;
    private final double unit;
    private final int armsPerLevel;
    private final boolean sandwich;

    /** By arm: why it can have no estimate, or null. */
    private final List<@Nullable String> obstacles;

    private RegressionEstimates(Regression fit, Estimand estimand, int armsPerLevel, List<@Nullable String> obstacles) {
        this.armsPerLevel = armsPerLevel;
        this.fit = fit;
        this.estimand = estimand;
        this.obstacles = obstacles;
        // A logged outcome has its unit inside the logarithm already.
        unit = estimand.summary().is(SummaryMeasure.Trait.LOGGED) ? 1 : estimand.per();
        sandwich = estimand.covariance() == Estimand.Covariance.SANDWICH;
    }

    /** {@code obstacle} is asked only about arms that have somebody in them. */
    static Estimator.Fitted of(
            GroupCounts data,
            ModelMatrix terms,
            Estimand estimand,
            Supplier<Optional<Regression>> regression,
            IntFunction<@Nullable String> obstacle) {
        List<@Nullable String> obstacles = new ArrayList<>();
        IntStream.range(0, terms.arms())
                .forEach(arm -> obstacles.add(
                        Arrays.stream(terms.arm()).noneMatch(own -> own == arm)
                                ? data.nobodyIn(arm)
                                : obstacle.apply(arm)));
        if (!obstacles.contains(null)) {
            return Estimator.Fitted.none(requireNonNull(obstacles.get(obstacles.size() - 1)));
        }
        return regression
                .get()
                .<Estimator.Fitted>map(fit -> new RegressionEstimates(fit, estimand, data.armsPerLevel, obstacles))
                .orElseGet(() -> Estimator.Fitted.none("the regression did not converge"));
    }

    @Override
    public Estimate contrast(EstimateKey key, int arm, int versus) {
        String obstacle = obstacles.get(arm) != null ? obstacles.get(arm) : obstacles.get(versus);
        double[] weights = new double[fit.terms().size()];
        weights[arm] = 1;
        weights[versus] = -1;
        if (obstacle != null || !fit.bounded(weights)) {
            return Estimate.missing(
                    key, requireNonNullElse(obstacle, "the arm and the covariates together separate the outcomes"));
        }
        if (estimand.summary().scale() == Scale.LOG) {
            return estimate(key, Sums.dot(weights, fit.coefficients()), fit.variance(weights, sandwich));
        }
        Predictions own = predictions(arm);
        Predictions other = predictions(versus);
        Predictions difference = new Predictions(minus(own.each, other.each), minus(own.gradient, other.gradient));
        double variance = fit.variance(weights, sandwich) > 0 ? variance(difference) : 0;
        return estimate(key, unit * Sums.mean(difference.each), unit * unit * variance);
    }

    @Override
    public Estimate arm(EstimateKey key, int arm) {
        String obstacle = obstacles.get(arm);
        if (obstacle != null) {
            return Estimate.missing(key, obstacle);
        }
        Predictions predictions = predictions(arm);
        Scale scale = fit.link();
        double mean = Sums.mean(predictions.each);
        double slope = scale.slope(mean);
        if (!fit.bounded(Arrays.stream(predictions.gradient).map(g -> g / slope).toArray())) {
            return Estimate.missing(key, "the covariates separate the outcomes");
        }
        double factor = scale == Scale.IDENTITY ? unit : 1 / slope;
        return estimate(key, scale.estimate(unit * mean), factor * factor * variance(predictions));
    }

    @Override
    public double covariance(double[] weights, double[] others) {
        int size = fit.terms().size();
        return unit * unit * fit.covariance(Arrays.copyOf(weights, size), Arrays.copyOf(others, size), sandwich);
    }

    private Estimate estimate(EstimateKey key, double estimate, double variance) {
        return Estimate.of(key, estimate, variance, fit.terms().residualDf(), PERFECT_FIT);
    }

    private Predictions predictions(int arm) {
        ModelMatrix terms = fit.terms();
        int first = arm - arm % armsPerLevel;
        int[] arms = terms.arm();
        int[] level = Subsets.where(arms.length, i -> arms[i] >= first && arms[i] < first + armsPerLevel);
        double[] each = new double[level.length];
        double[] slopes = new double[arms.length];
        for (int k = 0; k < each.length; k++) {
            // Without covariates, everybody has the same prediction.
            each[k] = k > 0 && terms.columns() == 0
                    ? each[0]
                    : fit.link().value(fit.coefficients()[arm] + terms.covariateEffect(level[k], fit.coefficients()));
            slopes[level[k]] = fit.link().slope(each[k]) / each.length;
        }
        double[] gradient = terms.weightedSums(slopes);
        double total = Arrays.stream(gradient, 0, terms.arms()).reduce(0, Double::sum);
        Arrays.fill(gradient, 0, terms.arms(), 0);
        gradient[arm] = total;
        return new Predictions(each, gradient);
    }

    private double variance(Predictions predictions) {
        return fit.variance(predictions.gradient, sandwich) + Sums.variance(predictions.each) / predictions.each.length;
    }

    private static double[] minus(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, k -> a[k] - b[k]);
        return difference;
    }
}

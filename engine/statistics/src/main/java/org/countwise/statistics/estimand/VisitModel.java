package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.Elementwise;
import org.jspecify.annotations.Nullable;

/**
 * The plan's analysis model, fitted to one dataset: a log rate for each arm and visit, common covariate effects, one dispersion
 * and perhaps a random intercept. An arm and visit with no events has a rate of zero and tells nothing about the rest, so it is
 * left out of the fit.
 */
final class VisitModel {
    private static final String NOT_CONVERGED = "the analysis model did not converge";

    /** {@code weights} holds exp(x' beta) for each participant, and {@code meanCovariates} their mean with those weights. */
    private record Fitted(
            double[] parameters,
            Covariance covariance,
            double[] weights,
            double logMeanWeight,
            double[] meanCovariates) {}

    private final Trial trial;
    private final VisitData data;
    private final Optional<MaximumLikelihood> maximum;
    private final @Nullable Fitted fitted;

    VisitModel(Trial trial, ModelMatrix terms, int[] counts, AnalysisSpec spec, @Nullable WarmStart start) {
        this.trial = trial;
        boolean random = spec.model() == AnalysisSpec.Model.NB_GLMM;
        boolean observed = random
                || (spec.model() == AnalysisSpec.Model.NB_GLM
                        && spec.information() == AnalysisSpec.Information.OBSERVED);
        data = new VisitData(trial, counts, terms, random, false);
        maximum = start == null ? MaximumLikelihood.find(data) : MaximumLikelihood.find(data, start.near(data));
        fitted = maximum.map(fit -> fitted(
                        data,
                        fit.parameters(),
                        observed
                                ? Covariance.observed(data, fit)
                                : Covariance.expected(data, fit, spec.model() == AnalysisSpec.Model.NB_GEE)))
                .orElse(null);
    }

    private static Fitted fitted(VisitData data, double[] parameters, Covariance covariance) {
        int size = data.trial.size();
        double[] weights = new double[size];
        for (int k = 0; k < data.columns; k++) {
            Elementwise.addMultiple(data.terms.covariate(k), parameters[data.firstBeta + k], weights, size);
        }
        Elementwise.exp(weights, weights, size);
        double total = Sums.mean(weights) * size;
        double[] mean = new double[data.columns];
        Arrays.setAll(mean, k -> Elementwise.dot(weights, data.terms.covariate(k), size) / total);
        return new Fitted(parameters, covariance, weights, Math.log(total / weights.length), mean);
    }

    /** A start for other fits, if every log rate and effect has a standard error below 1, and the dispersion and the intercepts' SD are clear of zero. */
    Optional<WarmStart> asStart() {
        return maximum.filter(fit -> IntStream.range(0, data.size).allMatch(k -> {
                    double variance = fit.information().inverseRow(k)[k];
                    return k >= data.firstDispersion
                            ? Math.abs(fit.parameters()[k]) > 2 * Math.sqrt(variance)
                            : variance < 1 && (k >= data.firstBeta || data.hasEvents[k]);
                }))
                .map(fit -> new WarmStart(data, fit));
    }

    boolean hasEvents(int arm, int visit) {
        return data.hasEvents[arm * data.visits + visit];
    }

    Estimate rateRatio(EstimateKey key, int arm, int versus, int visit) {
        if (fitted == null) {
            return Estimate.missing(key, NOT_CONVERGED);
        }
        double[] contrast = new double[data.size];
        contrast[arm * data.visits + visit] = 1;
        contrast[versus * data.visits + visit] = -1;
        return Estimate.of(
                key,
                Sums.dot(contrast, fitted.parameters),
                fitted.covariance.of(contrast),
                df(),
                "the sandwich variance is 0");
    }

    /** The log of the mean predicted rate over all participants, as if they were in the arm. */
    Estimate rate(EstimateKey key, int arm, int visit) {

        if (fitted == null) {
            return Estimate.missing(key, NOT_CONVERGED);
        }
        double[] slope = new double[data.size];
        System.arraycopy(fitted.meanCovariates, 0, slope, data.firstBeta, data.columns);
        if (data.random) {
            return marginalRate(key, arm, visit, fitted, slope);
        }
        int cell = arm * data.visits + visit;
        slope[cell] = 1;
        return new Estimate(
                key, fitted.parameters[cell] + fitted.logMeanWeight, fitted.covariance.of(slope), df(), null);
    }

    /**
     * The mixed model's own mean needs its intercepts to be normal, and overshoots badly when many participants never have an event.
     * So its level is set by the cell's events over their exposure, weighted by the fitted covariate effects, with a sandwich variance.
     */
    private Estimate marginalRate(EstimateKey key, int arm, int visit, Fitted fit, double[] slope) {
        int[] arms = trial.arm();
        double[] exposures = trial.exposure();
        double[] counts = new double[arms.length];
        double[] shares = new double[arms.length];
        int members = 0;
        double events = 0;
        double weighted = 0;
        for (int i = 0, cell = visit; i < arms.length; i++, cell += data.visits) {
            int member = arms[i] == arm && data.counts[cell] >= 0 ? 1 : 0;
            counts[i] = member * data.counts[cell];
            shares[i] = member == 0 ? 0 : exposures[cell] * fit.weights[i];
            members += member;
            events += counts[i];
            weighted += shares[i];
        }
        for (int k = 0; k < data.columns; k++) {
            slope[data.firstBeta + k] -= Elementwise.dot(shares, data.terms.covariate(k), shares.length) / weighted;
        }
        Elementwise.addMultiple(shares, -events / weighted, counts, counts.length);
        double squares = Elementwise.dot(counts, counts, counts.length) / (events * events);
        // Counts that do not vary at all are given the Poisson variance.
        double own = squares > 1e-20 ? squares * members / (members - 1) : 1 / events;
        return new Estimate(
                key, Math.log(events / weighted) + fit.logMeanWeight, own + fit.covariance.of(slope), df(), null);
    }

    private double df() {
        return (double) trial.size() - trial.arms().size() - data.columns;
    }
}

package org.countwise.pooling.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.Estimates;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;

/** Fits the plan's analysis model to one dataset. The result depends on that dataset alone. */
public final class Analyser {
    private Analyser() {}

    public static AnalysisResult analyse(CompletedDataset dataset) {
        Trial trial = dataset.trial();
        int[] counts = dataset.counts();

        double[] rates = new double[trial.arms().size() * trial.visitCount()];
        for (int cell = 0; cell < counts.length; cell++) {
            if (counts[cell] < 0) {
                throw new IllegalArgumentException("a completed dataset lacks a count");
            }
            if (trial.count()[cell] == Trial.MISSING) {

                rates[trial.arm()[cell / trial.visitCount()] * trial.visitCount() + cell % trial.visitCount()] +=
                        counts[cell] / trial.exposure()[cell];
            }
        }
        Estimates estimates = dataset.analysis().external()
                ? null
                : estimate(trial, counts, dataset.analysis()).orElse(null);
        return new AnalysisResult(
                dataset.analysisId(),
                dataset.revision(),
                dataset.rule(),
                dataset.imputation(),
                estimates,
                Grid.namesPoint(dataset.rule()) ? null : rates,
                dataset.keepCounts() ? trial.imputedOf(counts) : null);
    }

    /** Empty when the fit does not converge. Negative counts are left out. */
    public static Optional<Estimates> estimate(Trial trial, int[] counts, AnalysisSpec spec) {
        boolean random = spec.model() == AnalysisSpec.Model.NB_GLMM;
        Observations data = new Observations(trial, counts, Design.of(trial), random, false);
        return Maximum.find(data)
                .map(fit -> estimates(
                        data,
                        fit.parameters(),
                        random || spec.information() == AnalysisSpec.Information.OBSERVED
                                ? Covariance.observed(data, fit)
                                : Covariance.expected(data, fit, spec.model() == AnalysisSpec.Model.NB_GEE)))
                .filter(found -> Arrays.stream(found.variances())
                        .allMatch(variance -> variance > 0 && variance < Double.POSITIVE_INFINITY));
    }

    private static Estimates estimates(Observations data, double[] parameters, Covariance covariance) {
        int cells = data.firstBeta;
        Estimates result = new Estimates(
                new double[cells - data.visits], new double[cells - data.visits], new double[cells], new double[cells]);
        for (int cell = data.visits; cell < cells; cell++) {
            double[] contrast = new double[data.size];
            contrast[cell] = 1;
            contrast[cell % data.visits] = -1;
            result.logRateRatios()[cell - data.visits] = Sums.dot(contrast, parameters);
            result.variances()[cell - data.visits] = covariance.of(contrast);
        }
        double[] slope = new double[data.size];
        double shift = standardisation(data, parameters, slope);
        for (int cell = 0; cell < cells; cell++) {
            slope[cell] = 1;
            result.logRates()[cell] = parameters[cell] + shift;
            result.rateVariances()[cell] = covariance.of(slope);
            slope[cell] = 0;
        }
        return result;
    }

    /**
     * What turns a cell's log rate into the log of the mean predicted rate over all participants, and over the random
     * intercept. {@code slope} gets its gradient, for the delta method.
     */
    private static double standardisation(Observations data, double[] parameters, double[] slope) {
        double total = 0;
        for (int i = 0; i < data.trial.size(); i++) {
            double rate = Math.exp(data.covariateEffect(i, parameters));
            total += rate;
            for (int k = 0; k < data.columns; k++) {
                slope[data.firstBeta + k] += rate * data.covariates[i * data.columns + k];
            }
        }
        for (int k = 0; k < data.columns; k++) {
            slope[data.firstBeta + k] /= total;
        }
        double sd = data.random ? parameters[data.size - 1] : 0;
        slope[data.size - 1] = sd;
        return Math.log(total / data.trial.size()) + 0.5 * sd * sd;
    }
}

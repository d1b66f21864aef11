package org.countwise.statistics.analyse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;

/**
 * The plan's analysis model: each active arm's log rate ratio at each visit, and each arm's adjusted log rate. When the
 * fit does not converge, none exists.
 */
final class VisitRateRatios implements EstimandSummary {
    private final Trial trial;
    private final Design design;
    private final AnalysisSpec spec;
    private final List<EstimateKey> ratios;
    private final List<EstimateKey> rates;

    VisitRateRatios(Trial trial, AnalysisSpec spec) {
        this.trial = trial;
        this.spec = spec;
        design = Design.of(trial);
        ratios = EstimateKey.rateRatios(trial);
        rates = EstimateKey.rates(trial);
    }

    @Override
    public List<Estimate> estimate(int[] counts) {
        boolean random = spec.model() == AnalysisSpec.Model.NB_GLMM;
        Observations data = new Observations(trial, counts, design, random, false);
        return Maximum.find(data)
                .map(fit -> estimates(
                        data,
                        fit.parameters(),
                        random || spec.information() == AnalysisSpec.Information.OBSERVED
                                ? Covariance.observed(data, fit)
                                : Covariance.expected(data, fit, spec.model() == AnalysisSpec.Model.NB_GEE)))
                .filter(found -> found.stream()
                        .limit(ratios.size())
                        .allMatch(ratio -> ratio.variance() > 0 && ratio.variance() < Double.POSITIVE_INFINITY))
                .orElseGet(() -> Stream.concat(ratios.stream(), rates.stream())
                        .map(Estimate::missing)
                        .toList());
    }

    private List<Estimate> estimates(Observations data, double[] parameters, Covariance covariance) {
        List<Estimate> estimates = new ArrayList<>();
        for (int cell = data.visits; cell < rates.size(); cell++) {
            double[] contrast = new double[data.size];
            contrast[cell] = 1;
            contrast[cell % data.visits] = -1;
            estimates.add(new Estimate(
                    ratios.get(cell - data.visits), Sums.dot(contrast, parameters), covariance.of(contrast)));
        }
        double[] slope = new double[data.size];
        double shift = standardisation(data, parameters, slope);
        for (int cell = 0; cell < rates.size(); cell++) {
            slope[cell] = 1;
            estimates.add(new Estimate(rates.get(cell), parameters[cell] + shift, covariance.of(slope)));
            slope[cell] = 0;
        }
        return estimates;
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

package org.countwise.statistics.estimand;

import java.util.Arrays;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.Elementary;
import org.jspecify.annotations.Nullable;

/**
 * The variance of a linear combination of a fit's parameters: the inverse of an information matrix or, with a meat
 * matrix, the sandwich.
 */
record Covariance(Cholesky information, double @Nullable [] meat, int size) {
    static Covariance observed(VisitData data, MaximumLikelihood fit) {
        return new Covariance(fit.information(), null, data.size);
    }

    /** The expected information of the coefficients, as {@code glm.nb} has it, and the scores summed by participant. */
    static Covariance expected(VisitData data, MaximumLikelihood fit, boolean sandwich) {
        int size = data.firstDispersion;
        double[] parameters = fit.parameters();
        double[] information = new double[size * size];
        double[] meat = sandwich ? new double[size * size] : null;
        double[] score = new double[size];
        double[] rates =
                Arrays.stream(parameters, 0, data.firstBeta).map(Math::exp).toArray();
        for (int i = 0; i < data.trial.size(); i++) {
            addParticipant(data, i, parameters, rates, information, score);
            for (int k = 0; meat != null && k < size; k++) {
                for (int l = 0; l < size && score[k] != 0; l++) {
                    meat[k * size + l] += score[k] * score[l];
                }
            }
        }
        data.pinUninformed(information, size);
        Cholesky factor = new Cholesky(size);
        factor.factorDamped(information, size);
        return new Covariance(factor, meat, size);
    }

    private static void addParticipant(
            VisitData data, int i, double[] parameters, double[] rates, double[] information, double[] score) {
        int size = score.length;
        double alpha = parameters[size] * parameters[size];
        double covariateRate = Elementary.exp(data.covariateEffect(i, parameters));
        double totalWeight = 0;
        double totalScore = 0;
        Arrays.fill(score, 0);
        for (int j = 0; j < data.visits; j++) {
            int y = data.counts[i * data.visits + j];
            if (y >= 0) {
                int cell = data.trial.arm()[i] * data.visits + j;
                double mean = data.trial.exposureAt(i, j) * rates[cell] * covariateRate;
                double weight = mean / (1 + alpha * mean);
                score[cell] = (y - mean) / (1 + alpha * mean);
                totalScore += score[cell];
                totalWeight += weight;
                information[cell * size + cell] += weight;
                for (int k = 0; k < data.columns; k++) {
                    information[(data.firstBeta + k) * size + cell] += weight * data.covariates[i * data.columns + k];
                }
            }
        }
        for (int k = 0; k < data.columns; k++) {
            double value = data.covariates[i * data.columns + k];
            score[data.firstBeta + k] = totalScore * value;
            for (int l = 0; l <= k; l++) {
                information[(data.firstBeta + k) * size + data.firstBeta + l] +=
                        totalWeight * value * data.covariates[i * data.columns + l];
            }
        }
    }

    double of(double[] weights) {
        double[] solved = Arrays.copyOf(weights, size);
        information.solve(solved);
        if (meat == null) {
            return Sums.dot(solved, weights);
        }
        double variance = 0;
        for (int at = 0; at < meat.length; at++) {
            variance += solved[at / size] * meat[at] * solved[at % size];
        }
        return variance;
    }
}

package org.countwise.statistics.survival;

import java.util.List;

/**
 * Cox's log partial likelihood and its derivatives at one value of the coefficients, for covariates that do not change over time.
 *
 * <p>At a time with d events, let S be the sum of w = exp(x′β) over those at risk, and T the sum over those who have an event. Efron's
 * jth denominator is S − (j / d) T, for j from 0 to d − 1, and Breslow's is S. Somebody with several events at that time adds them all to d, and
 * is in S and T once.
 */
final class PartialLikelihood {
    final double[] gradient;

    /** The lower triangle, flat and row-major. */
    final double[] information;

    private final List<History> histories;
    private final List<RiskSets> strata;
    private final double[] x;
    private final int size;
    private final boolean efron;

    /** For each participant, w and then w x. */
    private final double[] weighted;

    /** For each participant, the baseline hazard summed over their time at risk, and then the same sum weighted by the risk sets' means of x. */
    private final double[] hazards;

    /** For each stratum and time, 1 and then the mean of x over the time's denominators. */
    private final double[][] means;

    private double value;

    /** {@code x} has one row for each history, as long as {@code coefficients}. */
    PartialLikelihood(
            List<History> histories, List<RiskSets> strata, double[] x, boolean efron, double[] coefficients) {
        this.histories = histories;
        this.strata = strata;
        this.x = x;
        this.efron = efron;
        size = coefficients.length;
        gradient = new double[size];
        information = new double[size * size];
        weighted = new double[histories.size() * (size + 1)];
        hazards = new double[weighted.length];
        means = new double[strata.size()][];
        for (int i = 0; i < histories.size(); i++) {
            double predictor = 0;
            for (int c = 0; c < size; c++) {
                predictor += x[i * size + c] * coefficients[c];
            }
            value += histories.get(i).events().length * predictor;
            double weight = Math.exp(predictor);
            weighted[i * (size + 1)] = weight;
            for (int c = 0; c < size; c++) {
                weighted[i * (size + 1) + 1 + c] = weight * x[i * size + c];
            }
        }
        for (int s = 0; s < means.length; s++) {
            means[s] = addStratum(strata.get(s));
        }
        for (int i = 0; i < histories.size(); i++) {
            double expected = weighted[i * (size + 1)] * hazards[i * (size + 1)];
            for (int c = 0; c < size; c++) {
                gradient[c] += (histories.get(i).events().length - expected) * x[i * size + c];
            }
            addProducts(expected, x, i * size);
        }
    }

    double value() {
        return value;
    }

    /** Adds the terms of one stratum's times, and returns their means. */
    private double[] addStratum(RiskSets sets) {
        int width = size + 1;
        double[] atRisk = sets.sumOverAtRisk(weighted, width);
        double[] failed = sets.sumOverFailed(weighted, width);
        double[] average = new double[atRisk.length];
        double[] cumulative = new double[atRisk.length + width];
        // What Efron's method takes off the hazard of those who have an event at the time.
        double[] spared = new double[atRisk.length];
        double[] mean = new double[width];
        for (int t = 0; t < sets.times.length; t++) {
            RiskSets.add(cumulative, t + 1, 1, cumulative, t, width);
            int steps = efron ? sets.events[t] : 1;
            double each = (double) sets.events[t] / steps;
            for (int j = 0; j < steps; j++) {
                double share = (double) j / steps;
                double denominator = atRisk[t * width] - share * failed[t * width];
                for (int c = 0; c < width; c++) {
                    mean[c] = (atRisk[t * width + c] - share * failed[t * width + c]) / denominator;
                }
                value -= each * Math.log(denominator);
                addProducts(-each, mean, 1);
                RiskSets.add(average, t, 1.0 / steps, mean, 0, width);
                RiskSets.add(cumulative, t + 1, each / denominator, mean, 0, width);
                RiskSets.add(spared, t, share * each / denominator, mean, 0, width);
            }
        }
        for (int k = 0; k < sets.members.length; k++) {
            for (int end = 0; end < sets.atRisk[k].length; end++) {
                RiskSets.add(hazards, sets.members[k], end % 2 == 0 ? -1 : 1, cumulative, sets.atRisk[k][end], width);
            }
            for (int t : sets.failed[k]) {
                RiskSets.add(hazards, sets.members[k], -1, spared, t, width);
            }
        }
        return average;
    }

    private void addProducts(double weight, double[] values, int first) {
        for (int row = 0; row < size; row++) {
            double own = weight * values[first + row];
            for (int column = 0; column <= row; column++) {
                information[row * size + column] += own * values[first + column];
            }
        }
    }

    /** Each participant's part of the gradient, one row each. These are the survival package's score residuals, summed by participant. */
    double[] scoreResiduals() {
        int width = size + 1;
        double[] residuals = new double[x.length];
        for (int s = 0; s < means.length; s++) {
            RiskSets sets = strata.get(s);
            for (int i : sets.members) {
                for (int c = 0; c < size; c++) {
                    residuals[i * size + c] =
                            weighted[i * width] * (hazards[i * width + 1 + c] - x[i * size + c] * hazards[i * width]);
                }
                for (double time : histories.get(i).events()) {
                    int t = sets.timesUpTo(time) - 1;
                    for (int c = 0; c < size; c++) {
                        residuals[i * size + c] += x[i * size + c] - means[s][t * width + 1 + c];
                    }
                }
            }
        }
        return residuals;
    }
}

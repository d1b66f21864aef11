package org.countwise.statistics.analyse;

import java.util.Arrays;

/** The analysis model's log likelihood, less a constant, summed over participants with its gradient and information. */
final class Likelihood {
    final double[] gradient;
    /** Minus the Hessian: the lower triangle of a flat, row-major matrix. */
    final double[] information;
    /** Each participant's fitted random intercept. */
    final double[] intercepts;

    private final Observations data;
    private final ParticipantTerm term;
    /** The parameter that each of a participant's local variables is. */
    private final int[] parameter;

    private final double[] rates;
    private final double[] withShift;

    Likelihood(Observations data) {
        this.data = data;
        gradient = new double[data.size];
        information = new double[data.size * data.size];
        intercepts = new double[data.trial.size()];
        term = new ParticipantTerm(data);
        parameter = new int[term.capacity()];
        withShift = new double[term.capacity()];
        rates = new double[data.firstBeta];
    }

    double evaluate(double[] parameters) {
        Arrays.fill(gradient, 0);
        Arrays.fill(information, 0);
        for (int cell = 0; cell < rates.length; cell++) {
            rates[cell] = Math.exp(parameters[cell]);
        }
        term.setVariances(parameters, data.firstDispersion);
        double value = 0;
        for (int i = 0; i < intercepts.length; i++) {
            value += participant(i, parameters);
        }
        toSquareRoots(parameters);
        data.pinUninformed(information, data.size);
        return value;
    }

    private double participant(int i, double[] parameters) {
        double shift = data.covariateEffect(i, parameters);
        double covariateRate = Math.exp(shift);
        double value = 0;
        int counts = 0;
        term.clear();
        for (int j = 0; j < data.visits; j++) {
            int y = data.counts[i * data.visits + j];
            if (y >= 0) {
                int cell = data.trial.arm()[i] * data.visits + j;
                parameter[counts++] = cell;
                term.add(
                        y,
                        data.trial.exposure()[i * data.visits + j] * rates[cell] * covariateRate,
                        data.dispersionOf(j));
                value += y * (parameters[cell] + shift);
            }
        }
        if (data.random) {
            intercepts[i] = term.mode(Double.isNaN(intercepts[i]) ? 0 : intercepts[i]);
        }
        value += term.evaluate(intercepts[i]);
        int locals = counts + data.size - data.firstDispersion;
        scatter(counts, locals);
        scatterCovariates(i, counts, locals);
        return value;
    }

    /** Adds the term's derivatives, and sums them over the counts, which the covariates shift all alike. */
    private void scatter(int counts, int locals) {
        // The arrays are taken into locals here and below, which the quick compiler would not do.
        double[] information = this.information;
        double[] hessian = term.hessian;
        double[] withShift = this.withShift;
        int[] parameter = this.parameter;
        for (int x = 0; x < locals; x++) {
            if (x >= counts) {
                parameter[x] = data.firstDispersion + x - counts;
            }
            gradient[parameter[x]] += term.slope(x);
            int row = parameter[x] * data.size;
            int from = x * withShift.length;
            double sum = 0;
            for (int y = 0; y <= x; y++) {
                double second = hessian[from + y];
                information[row + parameter[y]] -= second;
                if (y < counts) {
                    sum += second;
                }
                if (x < counts) {
                    withShift[y] += second;
                }
            }
            withShift[x] = sum;
        }
    }

    private void scatterCovariates(int i, int counts, int locals) {
        double[] information = this.information;
        double[] withShift = this.withShift;
        double[] covariates = data.covariates;
        int[] parameter = this.parameter;
        int size = data.size;
        int first = i * data.columns;
        double slope = 0;
        double curvature = 0;
        for (int x = 0; x < counts; x++) {
            slope += term.slope(x);
            curvature += withShift[x];
        }
        for (int k = 0; k < data.columns; k++) {
            double value = covariates[first + k];
            int beta = data.firstBeta + k;
            int row = beta * size;
            gradient[beta] += slope * value;
            for (int x = 0; x < counts; x++) {
                information[row + parameter[x]] -= withShift[x] * value;
            }
            for (int x = counts; x < locals; x++) {
                information[parameter[x] * size + beta] -= withShift[x] * value;
            }
            double weighted = curvature * value;
            for (int l = 0, at = row + data.firstBeta; l <= k; l++) {
                information[at + l] -= weighted * covariates[first + l];
            }
        }
    }

    /** The chain rule from the dispersions and the variance to their square roots. */
    private void toSquareRoots(double[] parameters) {
        for (int x = data.firstDispersion; x < data.size; x++) {
            for (int y = 0; y <= x; y++) {
                information[x * data.size + y] *=
                        2 * parameters[x] * (y < data.firstDispersion ? 1 : 2 * parameters[y]);
            }
            information[x * data.size + x] -= 2 * gradient[x];
            gradient[x] *= 2 * parameters[x];
        }
    }
}

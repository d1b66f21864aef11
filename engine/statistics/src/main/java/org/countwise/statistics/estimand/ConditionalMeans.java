package org.countwise.statistics.estimand;

import java.util.Arrays;

/** The means of a block's counts, given each participant's random intercept at its mode. */
final class ConditionalMeans {
    private static final int MOST_STEPS = 200;

    /** By visit and participant. */
    final double[][] means;
    /** Each participant's sum of count × log rate, without the intercept. */
    final double[] linear = new double[ParticipantBlock.MOST];

    private final VisitData data;
    private final double[] shift = new double[ParticipantBlock.MOST];
    private final double[] factor = new double[ParticipantBlock.MOST];
    // For the participants whose mode is still sought: who they are, and their S1 and −S2.
    private final int[] pending = new int[ParticipantBlock.MOST];
    private final double[] first = new double[ParticipantBlock.MOST];
    private final double[] second = new double[ParticipantBlock.MOST];

    ConditionalMeans(VisitData data) {
        this.data = data;
        means = new double[data.visits][ParticipantBlock.MOST];
    }

    void update(ParticipantBlock block, ParameterValues at) {
        Arrays.fill(shift, 0);
        Arrays.fill(linear, 0);
        for (int k = 0; k < data.columns; k++) {
            Elementwise.addMultiple(block.covariates[k], at.parameters()[data.firstBeta + k], shift, block.size);
        }
        Elementwise.exp(shift, factor, block.size);
        for (int j = 0; j < data.visits; j++) {
            withoutIntercepts(block, j, at);
        }
        if (data.random) {
            findModes(block, at);
            Elementwise.exp(block.intercepts, factor, block.size);
            for (double[] mean : means) {
                Elementwise.multiply(mean, factor, mean, block.size);
            }
        }
    }

    private void withoutIntercepts(ParticipantBlock block, int j, ParameterValues at) {
        // The arrays are taken into locals here and below, which the quick compiler would not do.
        double logRate = at.parameters()[block.arm * data.visits + j];
        double rate = at.rates()[block.arm * data.visits + j];
        double[] exposure = block.exposures[j];
        double[] mean = means[j];
        double[] count = block.counts[j];
        double[] factor = this.factor;
        double[] linear = this.linear;
        double[] shift = this.shift;
        for (int i = 0; i < count.length; i++) {
            mean[i] = exposure[i] * rate * factor[i];
            linear[i] += count[i] * (logRate + shift[i]);
        }
    }

    /** By Newton's method, a step at a time for all who need one. A mode that is not found is NaN. */
    private void findModes(ParticipantBlock block, ParameterValues at) {
        double[] modes = block.intercepts;
        int left = block.size;
        for (int i = 0; i < left; i++) {
            pending[i] = i;
            modes[i] = Double.isNaN(modes[i]) ? 0 : modes[i];
        }
        for (int step = 0; step < MOST_STEPS && left > 0; step++) {
            for (int k = 0; k < left; k++) {
                factor[k] = Math.exp(modes[pending[k]]);
                first[k] = 0;
                second[k] = 0;
            }
            for (int j = 0; j < data.visits; j++) {
                addDerivatives(block.counts[j], means[j], at.alpha()[data.dispersionOf(j)], left);
            }
            left = step(modes, at.variance(), left);
        }
        for (int k = 0; k < left; k++) {
            modes[pending[k]] = Double.NaN;
        }
    }

    private void addDerivatives(double[] count, double[] mean, double alpha, int left) {
        int[] pending = this.pending;
        double[] factor = this.factor;
        double[] first = this.first;
        double[] second = this.second;
        for (int k = 0; k < left; k++) {
            double y = count[pending[k]];
            double mu = mean[pending[k]] * factor[k];
            double q = 1 / (1 + alpha * mu);
            first[k] += (y - mu) * q;
            second[k] += mu * (1 + alpha * y) * q * q;
        }
    }

    /** Steps of at most 1 cannot overshoot far, as |S3| ≤ |S2|. Returns how many participants need another. */
    private int step(double[] modes, double variance, int left) {
        double[] change = first;
        for (int k = 0; k < left; k++) {
            change[k] = (variance * first[k] - modes[pending[k]]) / (1 + variance * second[k]);
        }
        int still = 0;
        for (int k = 0; k < left; k++) {
            modes[pending[k]] += change[k] > 1 ? 1 : change[k] < -1 ? -1 : change[k];
            pending[still] = pending[k];
            still += Math.abs(change[k]) > 1e-6 ? 1 : 0;
        }
        return still;
    }
}

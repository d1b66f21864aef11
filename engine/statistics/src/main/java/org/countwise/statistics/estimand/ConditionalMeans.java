package org.countwise.statistics.estimand;

import java.util.Arrays;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.Elementwise;

/** The means of a block's counts, given each participant's random intercept at its mode. */
final class ConditionalMeans {
    private static final int MOST_STEPS = 200;

    /** By visit and participant. */
    final double[][] means;
    /** The block's sum of count × log rate. */
    double linear;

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
        linear = 0;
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
            Elementwise.add(block.intercepts, shift, block.size);
        }
        for (CountTerms.Counts counts : block.counts) {
            linear += Elementwise.dot(counts.weighted(), shift, block.size);
        }
    }

    private void withoutIntercepts(ParticipantBlock block, int j, ParameterValues at) {
        // The arrays are taken into locals here and below, which the quick compiler would not do.
        int cell = block.arm * data.visits + j;
        double rate = at.rates()[cell];
        double[] exposure = block.exposures[j];
        double[] mean = means[j];
        double[] factor = this.factor;
        for (int i = 0; i < exposure.length; i++) {
            mean[i] = exposure[i] * rate * factor[i];
        }
        linear += at.parameters()[cell] * Elementwise.dot(block.counts[j].values(), block.weights, block.size);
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
                factor[k] = Elementary.exp(modes[pending[k]]);
                first[k] = 0;
                second[k] = 0;
            }
            for (int j = 0; j < data.visits; j++) {
                addDerivatives(block.counts[j].values(), means[j], at.alpha()[data.dispersionOf(j)], left);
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

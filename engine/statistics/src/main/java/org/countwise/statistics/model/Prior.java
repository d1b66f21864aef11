package org.countwise.statistics.model;

import java.util.Arrays;
import org.countwise.shared.plan.ImputationModel;

/**
 * The prior density of the sampler's coordinates. The coefficients, the margin's extra parameters and the log dispersions are independent and
 * normal with mean 0, as in the paper. The dependence supplies the prior of its own parameters.
 */
public final class Prior {
    private final ModelLayout layout;
    private final double[] precision;

    public Prior(ModelLayout layout, ImputationModel.Priors priors) {
        this.layout = layout;
        double[] variances = Arrays.copyOf(
                layout.predictor().priorVariances(priors.coefficientVariance()), layout.firstDependence());
        layout.margin()
                .extra()
                .ifPresent(extra ->
                        Arrays.fill(variances, layout.extra(0), layout.firstDispersion(), extra.priorVariance()));
        Arrays.fill(variances, layout.firstDispersion(), variances.length, priors.logDispersionVariance());
        precision = Arrays.stream(variances).map(variance -> 1 / variance).toArray();
    }

    /** Returns the log density up to a constant, and overwrites {@code gradient} with its gradient. */
    public double logDensity(double[] raw, double[] gradient) {
        double sum = 0;
        for (int k = 0; k < precision.length; k++) {
            gradient[k] = -precision[k] * raw[k];
            sum += 0.5 * gradient[k] * raw[k];
        }
        double[] byPsi = new double[layout.dependenceParameters().size()];
        sum += layout.dependenceParameters().logPrior(layout.dependencePart(raw), byPsi);
        System.arraycopy(byPsi, 0, gradient, precision.length, byPsi.length);
        return sum;
    }
}

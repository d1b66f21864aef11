package org.countwise.statistics.sampler;

import java.util.Arrays;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.statistics.model.ModelLayout;

/**
 * The paper's priors on the sampler's coordinates. Coefficients have theirs on the user's scale, and the intercepts
 * at the numeric covariates' means.
 */
final class Prior {
    private final ModelLayout layout;
    private final double[] precision;

    Prior(ModelLayout layout, ImputationModel.Priors priors) {
        this.layout = layout;
        precision = new double[layout.firstRho()];
        Arrays.fill(precision, 1 / priors.coefficientVariance());
        Arrays.fill(precision, layout.zeta(), layout.alpha(0), 1 / ImputationModel.Priors.ZERO_VARIANCE);
        double[] scale = layout.design().scale();
        for (int j = 0; j < layout.trial().visitCount(); j++) {
            precision[layout.alpha(j)] = 1 / priors.logDispersionVariance();
            for (int k = 0; k < scale.length; k++) {
                precision[layout.beta(k, j)] = 1 / (priors.coefficientVariance() * scale[k] * scale[k]);
            }
        }
    }

    /** The log density up to a constant; {@code gradient} is overwritten with its gradient. */
    double logDensity(double[] raw, double[] gradient) {
        double sum = 0;
        for (int k = 0; k < precision.length; k++) {
            gradient[k] = -precision[k] * raw[k];
            sum += 0.5 * gradient[k] * raw[k];
        }
        double[] rhoGradient = new double[layout.correlation().size()];
        sum += layout.correlation().logPrior(layout.rho(raw), rhoGradient);
        System.arraycopy(rhoGradient, 0, gradient, precision.length, rhoGradient.length);
        return sum;
    }
}

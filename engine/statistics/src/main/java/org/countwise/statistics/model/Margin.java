package org.countwise.statistics.model;

import org.countwise.shared.plan.ImputationModel;

/**
 * A family of distributions for one count. The linear predictor gives each cell a location: the exposure's factor,
 * times the exponential of the predictor, times any multiplier.
 */
public interface Margin {
    /** The margin that a plan's model has. */
    static Margin of(ImputationModel model) {
        return new NegativeBinomialMargin();
    }

    /** The factor that an exposure puts on the location. */
    double exposureFactor(double exposure);

    /** The family's members that share one dispersion, the paper's alpha. */
    CountLaw law(double dispersion);
}

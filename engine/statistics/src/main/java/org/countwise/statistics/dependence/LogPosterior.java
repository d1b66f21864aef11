package org.countwise.statistics.dependence;

import java.util.Optional;
import org.countwise.statistics.math.RandomStream;

/**
 * The log posterior density of the parameters, in the sampler's coordinates and up to a constant. One chain owns it, and it
 * remembers where it was last evaluated. The defaults suit a likelihood that has no latent variables.
 */
public interface LogPosterior {

    /** Moves to new parameters, with any latent variables held. Returns the log density, or −∞ where it cannot be computed. */
    double moveTo(double[] raw);

    /** The log density at the current parameters and latent variables. */
    double logDensity();

    /** Overwrites {@code gradient} with the gradient of the log density in the parameters. */
    void gradient(double[] gradient);

    /** Updates the latent variables by a step that preserves the posterior, and returns the share of proposals accepted. */
    default double updateLatent(RandomStream random) {
        return 1;
    }

    /** The name under which that share is reported. It is empty when there are no latent variables. */
    default Optional<String> latentName() {
        return Optional.empty();
    }

    /** What the imputer needs of the current latent variables. Its length is {@link Dependence#latentSize}. */
    default float[] latentState() {
        return new float[0];
    }
}

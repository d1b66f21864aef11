package org.countwise.statistics.sampler;

import java.util.Map;
import org.countwise.statistics.dependence.LogPosterior;

/** One Markov chain on the parameters and on any latent variables of the dependence. */
public interface Chain {
    /** One iteration, during which the proposals may be tuned. */
    void warm(int iteration, int warmup);

    /** One iteration with fixed proposals. */
    void advance();

    /** The current parameters, in the sampler's coordinates. */
    double[] position();

    /** The current {@link LogPosterior#latentState}. */
    float[] latentState();

    /** The acceptance rate of each kind of move since warmup. */
    Map<String, Double> acceptance();

    /** How many of its paths have diverged since warmup. A chain that follows no paths has none. */
    default long divergences() {
        return 0;
    }

    /** How many passes over the counts it has made. */
    long passes();
}

package org.countwise.statistics.sampler;

import java.util.Map;

/** One Markov chain on the parameters and the PIT variables. */
interface Chain {
    /** One iteration, during which the proposals may be tuned. */
    void warm(int iteration, int warmup);

    /** One iteration with fixed proposals. */
    void advance();

    /** The current parameters, in the sampler's coordinates. */
    double[] position();

    /** The current PIT variables, as the latent scores that travel with a draw. */
    float[] conditioningScores();

    /** The share accepted of each kind of move, since warmup. */
    Map<String, Double> acceptance();

    /** How many passes over the counts it has made. */
    long passes();
}

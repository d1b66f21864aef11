package org.countwise.shared.plan;

/** The distribution of one count in the imputation model. Code outside a margin asks for its traits, and never for a margin by name. */
public enum MarginFamily implements Keyed {
    NEGATIVE_BINOMIAL(Trait.GAMMA_POISSON),
    ZERO_INFLATED(Trait.ZERO_PARAMETERS),
    BETA_BINOMIAL(Trait.OUT_OF_TRIALS),
    HURDLE(Trait.ZERO_PARAMETERS);

    /** What plans, trials and reports need to know of a margin. {@link ModelObstacles} turns these into refusals. The later ones are the more specialised. */
    public enum Trait {
        /** A count is Poisson given a gamma rate, so its mean is its location and its period can be split. */
        GAMMA_POISSON,
        /** It has the parameters zeta and kappa, which change the probability of a zero. */
        ZERO_PARAMETERS,
        /** A count is out of a whole number of trials, which is its exposure, and the location is an odds instead of a rate. */
        OUT_OF_TRIALS
    }

    private final Trait trait;

    MarginFamily(Trait trait) {
        this.trait = trait;
    }

    Trait trait() {
        return trait;
    }

    public boolean has(Trait wanted) {
        return trait == wanted;
    }
}

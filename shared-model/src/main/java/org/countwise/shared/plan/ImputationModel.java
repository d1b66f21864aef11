package org.countwise.shared.plan;

/** The negative binomial Gaussian copula model's options. */
public record ImputationModel(CovariateEffects covariateEffects, Correlation correlation, Priors priors) {
    /** Variances, as in the paper, of the normal priors on the coefficients and on log alpha. */
    public record Priors(double coefficientVariance, double logDispersionVariance) {
        public static final Priors PUBLISHED = new Priors(1000, 4);
    }
}

package org.countwise.shared.plan;

import java.util.List;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * The options of the model from which missing counts are imputed. The defaults are the paper's model.
 *
 * @param correlation null when the dependence has none
 */
public record ImputationModel(
        CovariateEffects covariateEffects,
        @Nullable Correlation correlation,
        Priors priors,
        @Default("negative-binomial") MarginFamily margin,
        @Default("per-visit") Dispersion dispersion,
        @Default("per-visit") Sharing treatmentEffects,
        @Default("gaussian-copula") DependenceFamily dependence) {
    /** The variances of the normal priors on the coefficients and on log alpha, as in the paper. */
    public record Priors(double coefficientVariance, double logDispersionVariance) {
        public static final Priors PUBLISHED = new Priors(1000, 4);

        /** The prior variance of zeta and of each kappa, which no plan changes. */
        public static final double ZERO_VARIANCE = 4;
    }

    /** Whether each visit has a parameter of its own, or all visits share one. */
    public enum Sharing implements Keyed {
        PER_VISIT,
        COMMON
    }

    /** Which counts share a dispersion. */
    public enum Dispersion implements Keyed {
        PER_VISIT,
        COMMON,
        PER_ARM
    }

    /** A model with the paper's margins and copula. */
    public ImputationModel(CovariateEffects covariateEffects, Correlation correlation, Priors priors) {
        this(
                covariateEffects,
                correlation,
                priors,
                MarginFamily.NEGATIVE_BINOMIAL,
                Dispersion.PER_VISIT,
                Sharing.PER_VISIT,
                DependenceFamily.GAUSSIAN_COPULA);
    }

    /** The choices that models are compared by, as a plan spells them: the margin, correlation, dispersion, treatment effects and dependence. */
    public List<String> choices() {
        return List.of(
                margin.key(),
                correlation == null ? "" : correlation.key(),
                dispersion.key(),
                treatmentEffects.key(),
                dependence.key());
    }

    /** The same choices in a sentence. A correlation implies the copula. */
    public String describe() {
        return String.join(
                ", ",
                margin.key(),
                correlation == null ? dependence.key() : correlation.key(),
                dispersion.key(),
                treatmentEffects.key());
    }
}

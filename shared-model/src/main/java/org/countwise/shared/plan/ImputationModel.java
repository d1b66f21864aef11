package org.countwise.shared.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Gaussian copula model's options. Those that the paper's model lacks are null at their defaults, so that its plans are stored as they always were. */
public record ImputationModel(
        CovariateEffects covariateEffects,
        Correlation correlation,
        Priors priors,
        @Nullable Family margin,
        @Nullable Sharing dispersion,
        @Nullable Sharing treatmentEffects) {
    /** Variances, as in the paper, of the normal priors on the coefficients and on log alpha. */
    public record Priors(double coefficientVariance, double logDispersionVariance) {
        public static final Priors PUBLISHED = new Priors(1000, 4);

        /** That of zeta and of each kappa, which no plan changes. */
        public static final double ZERO_VARIANCE = 4;
    }

    public enum Family implements Keyed {
        NEGATIVE_BINOMIAL,
        ZERO_INFLATED,
        BETA_BINOMIAL
    }

    public enum Sharing implements Keyed {
        PER_VISIT,
        COMMON
    }

    public ImputationModel {
        margin = margin == Family.NEGATIVE_BINOMIAL ? null : margin;
        dispersion = dispersion == Sharing.PER_VISIT ? null : dispersion;
        treatmentEffects = treatmentEffects == Sharing.PER_VISIT ? null : treatmentEffects;
    }

    /** With the paper's margins. */
    public ImputationModel(CovariateEffects covariateEffects, Correlation correlation, Priors priors) {
        this(covariateEffects, correlation, priors, null, null, null);
    }

    public Family family() {
        return requireNonNullElse(margin, Family.NEGATIVE_BINOMIAL);
    }

    public Sharing dispersions() {
        return requireNonNullElse(dispersion, Sharing.PER_VISIT);
    }

    public Sharing effects() {
        return requireNonNullElse(treatmentEffects, Sharing.PER_VISIT);
    }

    /** The four choices that models are compared by, as a plan spells them. */
    public List<String> choices() {
        return List.of(
                family().key(),
                correlation.key(),
                dispersions().key(),
                effects().key());
    }
}

package org.countwise.shared.plan;

import java.util.List;
import org.countwise.shared.text.Default;

/** The options of the model from which missing counts are imputed. The defaults are the paper's model. */
public record ImputationModel(
        CovariateEffects covariateEffects,
        Correlation correlation,
        Priors priors,
        @Default("negative-binomial") MarginFamily margin,
        @Default("per-visit") Sharing dispersion,
        @Default("per-visit") Sharing treatmentEffects) {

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

    /** A model with the paper's margins. */
    public ImputationModel(CovariateEffects covariateEffects, Correlation correlation, Priors priors) {
        this(
                covariateEffects,
                correlation,
                priors,
                MarginFamily.NEGATIVE_BINOMIAL,
                Sharing.PER_VISIT,
                Sharing.PER_VISIT);
    }

    /** The four choices that models are compared by, as a plan spells them. */
    public List<String> choices() {
        return List.of(margin.key(), correlation.key(), dispersion.key(), treatmentEffects.key());
    }
}

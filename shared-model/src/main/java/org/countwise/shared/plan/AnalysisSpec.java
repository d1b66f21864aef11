package org.countwise.shared.plan;

import org.jspecify.annotations.Nullable;

/**
 * The model fitted to each completed dataset.
 *
 * @param information null when the plan does not say and the model is not {@code nb-glm}
 */
public record AnalysisSpec(Model model, @Nullable Information information) {
    public enum Model implements Keyed {
        NB_GLMM,
        NB_GLM,
        NB_GEE,
        EXTERNAL
    }

    /** Which information matrix gives the covariance of {@code nb-glm}, and of the estimands' rate regressions. */
    public enum Information implements Keyed {
        EXPECTED,
        OBSERVED
    }

    public boolean external() {
        return model == Model.EXTERNAL;
    }
}

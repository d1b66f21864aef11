package org.countwise.shared.fit;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * One joint posterior draw.
 *
 * @param imputation its number, from 1
 * @param parameters their values on the natural scale, in the order of {@code posterior.csv}
 * @param latent the same iteration's latent state, which only the model's dependence can interpret. It may be empty.
 */
public record Draw(
        int imputation,
        double[] parameters,
        @JsonProperty("scores") float[] latent) {}

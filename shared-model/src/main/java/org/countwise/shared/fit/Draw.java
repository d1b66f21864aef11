package org.countwise.shared.fit;

import org.countwise.shared.trial.Trial;

/**
 * One joint posterior draw.
 *
 * @param imputation from 1
 * @param parameters on the natural scale, in the order of {@code posterior.csv}
 * @param scores the latent scores Z* from the same iteration, for the trial's {@link Trial#conditioningCells}
 */
public record Draw(int imputation, double[] parameters, float[] scores) {}
